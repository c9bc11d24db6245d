/* The keys that move through a run and change how it is shown. */
#pragma once

#include "ui/controls/actions.h"

Handler toggle_pause, single_step, move_in_time, jump_in_time, change_speed, restart;
Handler change_view, choose_field, next_field, move_cursor, tidy_up;
Handler toggle_fixed_scale, toggle_log_axis, toggle_time_axis;

/* Goes to the time under a column of the timeline, or to its nearer end. */
void scrub(Viewer *viewer, int column);

void handle_mouse(Viewer *viewer, Key key);
