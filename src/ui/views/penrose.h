/* The Penrose diagram, whole or in part. A row counts as two columns, so that light runs at 45
 * degrees. Each plot has the edges of space-time with their names, the grid's region, the present
 * and the cursor, and it answers to the mouse. */
#pragma once

#include "plot/heat.h"
#include "ui/views/draw_context.h"

/* Draws the whole diagram at the bottom left of the pane, with a legend in its footer. It lies over
 * the heat map, or if that is NULL, over a ray of light. */
Plot penrose_draw_whole(const Viewer *viewer, DrawContext context, Pane *pane, const HeatMap *map);

/* Draws a close-up of the grid at the bottom right of the rectangle. It lies over the heat map, or
 * if that is NULL, over a few slices. */
Plot penrose_draw_close_up(const Viewer *viewer, DrawContext context, Rect outer,
                           const HeatMap *map);

/* Fills the rectangle with the square that the viewer has zoomed to, as far as it fits. */
Plot penrose_draw_square(const Viewer *viewer, DrawContext context, Rect outer, const HeatMap *map);

/* The whole diagram without a heat map, and the close-up where there is room. */
void penrose_panel(const Viewer *viewer, DrawContext context, Rect outer);
