#include "plot/round.h"

#include "base/array.h"

#include <math.h>

enum { CORNERS = 96 };

Plot plot_open_round(Canvas *canvas, Rect outer)
{
    const int rows = max_int(min_int(outer.height, (outer.width + 1) / 2), 3);
    const int columns = 2 * rows - 1;
    const double unit = 1 / (rows - 1 - 0.7);
    const double across = unit * (columns - 1) / 2;
    const double up = unit * (rows - 1);
    return (Plot){.canvas = canvas,
                  .area = {outer.x + (outer.width - columns) / 2,
                           outer.y + (outer.height - rows) / 2, columns, rows},
                  .x = {-across, across, false},
                  .y = {-up, up, false}};
}

/* Curves lie a little off the middle of their cells, which would make a circle lopsided. This is
 * the shift in x that undoes it. The shift in y is twice as large. */
static double shift_of(const Plot *plot)
{
    return (PLOT_CELL_MIDDLE - 0.5) * round_unit(plot);
}

void plot_ellipse(const Plot *plot, Pen pen, double across, double up)
{
    const double shift = shift_of(plot);
    const double step = 2 * acos(-1) / CORNERS;
    Stroke stroke = stroke_begin(plot, pen);
    for (int i = 0; i <= CORNERS; i++)
        stroke_to(&stroke, across * cos(i * step) - shift, up * sin(i * step) + 2 * shift);
}

void plot_dot(const Plot *plot, double x, double y, Style style)
{
    plot_label(plot, x - shift_of(plot), y + 2 * shift_of(plot), 0, 0, style, "●");
}
