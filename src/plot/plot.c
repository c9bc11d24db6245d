#include "plot/plot.h"

#include "base/array.h"
#include "plot/ticks.h"

#include <math.h>
#include <string.h>

enum { LABEL_COLUMNS = 5, COLUMNS_PER_TICK = 6 };

/* A little off the middle of a cell, which is the border between two braille dots: a curve that
 * lies along a tick would flicker between them. */
#define CELL_MIDDLE 0.5625

double plot_column(const Plot *plot, double x)
{
    return plot->area.x + CELL_MIDDLE + range_fraction(plot->x, x) * (plot->area.width - 1);
}

double plot_row(const Plot *plot, double y)
{
    return plot->area.y + CELL_MIDDLE + (1 - range_fraction(plot->y, y)) * (plot->area.height - 1);
}

double plot_x_at(const Plot *plot, double column)
{
    const double fraction = (column - plot->area.x - 0.5) / (plot->area.width - 1);
    return plot->x.low + fraction * (plot->x.high - plot->x.low);
}

double plot_y_at(const Plot *plot, double row)
{
    const double fraction = (row - plot->area.y - 0.5) / (plot->area.height - 1);
    return plot->y.high - fraction * (plot->y.high - plot->y.low);
}

static void draw_y_axis(Plot *plot, const Ticks *ticks, int left)
{
    const Rect area = plot->area;
    canvas_fill(plot->canvas, (Rect){area.x - 1, area.y, 1, area.height}, ROLE_MUTED, U'│');
    for (int i = 0; i < ticks->count; i++) {
        const int row =
            area.y + (int)lround((1 - tick_fraction(ticks, plot->y, i)) * (area.height - 1));
        canvas_put(plot->canvas, area.x - 1, row, ROLE_MUTED, U'┤');
        Writer label = {plot->canvas, left, row, area.x - 1};
        write_at_end(&label, ROLE_MUTED, tick_label(ticks, i).text);
    }
    if (ticks->exponent != 0) {
        Writer factor = {plot->canvas, left, area.y - 1, plot->title.end};
        write_format(&factor, ROLE_MUTED, "×1e%d ", ticks->exponent);
        plot->title.x = max_int(plot->title.x, factor.x);
    }
}

static void draw_x_axis(const Plot *plot, const char *name, int left)
{
    const Rect area = plot->area;
    const int row = area.y + area.height;
    canvas_put(plot->canvas, area.x - 1, row, ROLE_MUTED, U'└');
    canvas_fill(plot->canvas, (Rect){area.x, row, area.width, 1}, ROLE_MUTED, U'─');

    Ticks ticks = ticks_within(plot->x, min_int(area.width / COLUMNS_PER_TICK + 1, 11));
    ticks.exponent = 0;
    Writer labels = {plot->canvas, left, row + 1, area.x + area.width};
    if (text_width(plot->canvas, name) < area.x - left) {
        Writer margin = {plot->canvas, left, row + 1, area.x - 2};
        if (write_at_end(&margin, ROLE_MUTED, name))
            labels.x = area.x - 1;
    }
    for (int i = 0; i < ticks.count; i++) {
        const int column =
            area.x + (int)lround(tick_fraction(&ticks, plot->x, i) * (area.width - 1));
        canvas_put(plot->canvas, column, row, ROLE_MUTED, U'┬');
        const NumberText label = tick_label(&ticks, i);
        const int length = (int)strlen(label.text);
        const int start = clamp_int(column - length / 2, area.x - 1, labels.end - length);
        if (start >= labels.x) {
            labels.x = start;
            write_text(&labels, ROLE_MUTED, label.text);
            labels.x++;
        }
    }
}

Plot plot_open(Canvas *canvas, Rect outer, Axes axes)
{
    const Rect area = {outer.x + LABEL_COLUMNS + 1, outer.y + 1,
                       max_int(2, outer.width - LABEL_COLUMNS - 1), max_int(2, outer.height - 3)};
    Plot plot = {canvas, area, axes.x, axes.y, {canvas, area.x, outer.y, area.x + area.width}};
    const Ticks ticks = axes.exact_y ? ticks_within(plot.y, min_int(area.height / 3 + 1, 11))
                                     : ticks_on_rows(&plot.y, area.height);
    draw_y_axis(&plot, &ticks, outer.x);
    draw_x_axis(&plot, axes.x_name, outer.x);
    return plot;
}

void plot_guide(const Plot *plot, double x, Style style)
{
    const int column = (int)floor(plot_column(plot, x));
    for (int row = plot->area.y; rect_contains(plot->area, column, row); row++) {
        const Cell *cell = canvas_cell(plot->canvas, column, row);
        if (cell && (cell->code == ' ' || cell->ink))
            canvas_put(plot->canvas, column, row, style, U'┊');
    }
}

void plot_label(const Plot *plot, double x, double y, int columns, int rows, Style style,
                const char *text)
{
    const Rect area = plot->area;
    const int right = area.x + area.width;
    Writer writer = {plot->canvas,
                     clamp_int((int)plot_column(plot, x) + columns, area.x,
                               right - text_width(plot->canvas, text)),
                     clamp_int((int)plot_row(plot, y) + rows, area.y, area.y + area.height - 1),
                     right};
    write_if_fits(&writer, style, text);
}
