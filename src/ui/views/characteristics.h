/* The (r, t) diagram: both families of characteristics, and the edges of space-time. */
#pragma once

#include "ui/views/draw_context.h"

/* Over a plot with t upwards. `quiet` is for a heat map: the curves are dotted, and the names of
 * the cylinder stand in the margin. */
void characteristics_draw(const Viewer *viewer, const Plot *plot, bool quiet);

/* The times, with room for each end of the cylinder that they come near and its null infinity. */
Range characteristics_times(const Viewer *viewer, Range times);

/* The diagram as a panel, with a legend of which fields follow which curves. */
void characteristics_panel(const Viewer *viewer, DrawContext context, Rect outer);
