/* Plots in which a circle is round, since a row counts as two columns. */
#pragma once

#include "plot/stroke.h"

/* The plot is as large as the rectangle allows, and lies in its middle. It has room for the unit
 * circle, and for a line one column outside that. */
Plot plot_open_round(Canvas *canvas, Rect outer);

/* The width of a column, in the units of the plot. */
static inline double round_unit(const Plot *plot)
{
    return (plot->x.high - plot->x.low) / (plot->area.width - 1);
}

/* Draws an ellipse about the origin, with these half axes. */
void plot_ellipse(const Plot *plot, Pen pen, double across, double up);

/* A thick dot, in the cell that holds the point. */
void plot_dot(const Plot *plot, double x, double y, Style style);
