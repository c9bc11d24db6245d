/* A pair of labelled axes on a canvas. */
#pragma once

#include "plot/pane.h"
#include "plot/ticks.h"

typedef struct {
    Range x;
    Range y;
    const char *x_name;
} Axes;

/* Where in its cell a tick lies. The exact middle is the border between two braille dots, so a
 * curve along a tick would flicker between them. */
#define PLOT_CELL_MIDDLE 0.5625

/* The ends of each range lie in the middle of the outermost cells of the area. */
typedef struct {
    Canvas *canvas;
    Rect area;
    int spare_columns; /* right of the area, left over from spacing the ticks evenly */
    int label_row;     /* where the labels of x stand */
    Range x;
    Range y;
    Writer title; /* for the caller to fill */
} Plot;

enum { PLOT_LABEL_COLUMNS = 5 }; /* left of the y axis, unless a label needs more */

/* Fills the inside of the frame. Ranges grow a little, so that their ticks stand evenly. */
Plot plot_open(const Pane *pane, Axes axes);

/* The two steps of plot_open(), for plots that share an x axis. plot_open_base() labels that axis
 * on the last row of `outer`, under a line with ticks if `ruled`, and leaves `label_columns` free
 * on the left. plot_draw_y_axis() writes the labels of y from the column `left` on. */
Plot plot_open_base(Canvas *canvas, Rect outer, int label_columns, Axes axes, bool ruled);
void plot_draw_y_axis(Plot *plot, const Ticks *ticks, int left);

/* Positions on the canvas, in cells and fractions of a cell. */
double plot_column(const Plot *plot, double x);
double plot_row(const Plot *plot, double y);

/* The values at such a position, for linear axes. */
double plot_x_at(const Plot *plot, double column);
double plot_y_at(const Plot *plot, double row);

/* Whether the point lies in one of the area's cells. */
bool plot_holds(const Plot *plot, double x, double y);

/* A vertical guide, behind whatever is drawn already. */
void plot_guide(const Plot *plot, double x, Style style);

/* Text that starts `columns` and `rows` away from a point, moved as needed to stay in the area. */
void plot_label(const Plot *plot, double x, double y, int columns, int rows, Style style,
                const char *text);
