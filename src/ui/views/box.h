#pragma once

#include "plot/writer.h"

/* Draws a framed, empty box in the middle of the canvas, as large as asked if it fits, and returns
 * its inside. */
Rect box_open(Canvas *canvas, int inner_width, int inner_height, const char *title,
              const char *footer);
