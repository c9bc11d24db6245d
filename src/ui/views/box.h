#pragma once

#include "plot/pane.h"

/* Draws a framed, empty box in the middle of the canvas, as large as asked if it fits. */
Pane box_open(Canvas *canvas, int inner_width, int inner_height, const char *title);
