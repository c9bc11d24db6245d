/* Zooming and panning: in r, in the waveform's u, or over the Penrose map, as the view has it. */
#pragma once

#include "ui/controls/actions.h"

Handler zoom, pan;

/* By the wheel, about a point of a plot. On the cut, x is the point's r. */
void zoom_at(Viewer *viewer, TargetKind kind, double x, double y, bool closer);

/* These pan to a point that is out of view. */
void pan_to_cursor(Viewer *viewer);
void pan_to_point(Viewer *viewer, PenrosePoint point);
