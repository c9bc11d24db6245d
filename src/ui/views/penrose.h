/* The Penrose diagram, whole and in a close-up of the grid. A row counts as two columns, so that
 * light runs at 45 degrees. */
#pragma once

#include "ui/views/draw_context.h"

/* Each of these plots is as large as the rectangle allows, and answers to the mouse. The whole
 * diagram stands at the bottom left, and the close-up at the bottom right. */
Plot penrose_open_whole(DrawContext context, Rect outer);
Plot penrose_open_close_up(const Viewer *viewer, DrawContext context, Rect outer);

/* As much of the square as fills the rectangle. */
Plot penrose_open_square(DrawContext context, Rect outer, PenroseSquare square);

/* The edges of space-time with their names, the grid's region, the present and the cursor. The
 * footer, under the whole diagram, gets the name of the centre. */
void penrose_draw_whole(const Viewer *viewer, const Plot *plot, Writer *footer);
void penrose_draw_close_up(const Viewer *viewer, const Plot *plot);
void penrose_draw_square(const Viewer *viewer, const Plot *plot);

/* Marks on the whole diagram what another plot shows of it. */
void penrose_outline(const Plot *whole, const Plot *part);

/* The whole diagram with a ray of light, and the close-up where there is room. */
void penrose_panel(const Viewer *viewer, DrawContext context, Rect outer);

/* What the lines of the grid and the present look like, at the writer's end. */
void penrose_legend(Writer writer);
