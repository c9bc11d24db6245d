/* The border of a panel, with room for text on its top and bottom lines. */
#pragma once

#include "plot/writer.h"

typedef struct {
    Canvas *canvas;
    Rect inside;
    Writer title;  /* on the top line */
    Writer footer; /* on the bottom line */
} Pane;

/* Draws the border on the outermost cells of the rectangle. */
Pane pane_open(Canvas *canvas, Rect outer);

/* Draws an empty box over the middle of the canvas, as large as asked if it fits. */
Pane pane_open_box(Canvas *canvas, int inner_width, int inner_height, const char *title);

/* Draws a line across the frame on that row of the canvas, and returns a writer for its title. */
Writer pane_divide(const Pane *pane, int row);
