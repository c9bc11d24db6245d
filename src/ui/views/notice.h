#pragma once

#include "ui/views/draw_context.h"

/* Takes rows from the bottom of `rest` for the warnings, which stay for as long as they hold. */
void draw_warnings(const Viewer *viewer, DrawContext context, Rect *rest);

/* Fills the rows under a view with what matters most: a message, the progress of a catch-up, the
 * values at the cursor, the preset's description or the view's caption. A long message
 * grows upwards. */
void draw_notice(const Viewer *viewer, Canvas *canvas, Rect rect);
