#pragma once

#include "ui/state/viewer.h"

/* Fills the rows under a view with what matters most: a message, the progress of a catch-up, the
 * values at the cursor, the preset's description, a warning or the view's caption. A long message
 * grows upwards. */
void draw_notice(const Viewer *viewer, Canvas *canvas, Rect rect);
