/* Heat maps: in colour, two values to a cell where Unicode allows; otherwise as characters. */
#pragma once

#include "plot/plot.h"

/* The value over the stretch from x0 to x1 at height y; NaN where there is none. */
typedef double HeatSampler(const void *source, double x0, double x1, double y);

/* Symmetric about 0, or for a logarithmic one the top decades of the magnitude. */
Range heat_range(Extent extent, bool log);

void plot_heat(const Plot *plot, Range values, HeatSampler *sample, const void *source);

/* The same for a shape with a curved edge, which then runs between the halves of cells. */
void plot_heat_shape(const Plot *plot, Range values, HeatSampler *sample, const void *source);

enum { HEAT_BAR_COLUMNS = 10 };

/* The colour bar, with its labels. */
void heat_bar(Canvas *canvas, Rect rect, Range values);
