/* The Penrose diagram, whole and in a close-up of the grid. A row counts as two columns, so that
 * light runs at 45 degrees. */
#pragma once

#include "ui/views/sheet.h"

/* Each is as large as the rectangle allows, and answers to the mouse. The whole diagram stands at
 * the left, and the close-up at the bottom right. */
Plot penrose_open_whole(Sheet sheet, Rect outer);
Plot penrose_open_close_up(Sheet sheet, Rect outer);

/* The edges of space-time with their names, the grid's region, the present and the cursor. */
void penrose_draw_whole(const Viewer *viewer, const Plot *plot);
void penrose_draw_close_up(const Viewer *viewer, const Plot *plot);

/* Both, with light rays and slices. */
void penrose_panel(const Viewer *viewer, Sheet sheet, Rect outer);

/* What the lines of the grid and the present look like. */
void penrose_legend(Writer writer);
