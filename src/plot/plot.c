#include "plot/plot.h"

#include "base/array.h"
#include "plot/ticks.h"

#include <math.h>
#include <string.h>

double plot_column(const Plot *plot, double x)
{
    return plot->area.x + PLOT_CELL_MIDDLE + range_fraction(plot->x, x) * (plot->area.width - 1);
}

double plot_row(const Plot *plot, double y)
{
    return plot->area.y + PLOT_CELL_MIDDLE +
           (1 - range_fraction(plot->y, y)) * (plot->area.height - 1);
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

bool plot_holds(const Plot *plot, double x, double y)
{
    const double column = plot_column(plot, x) - plot->area.x;
    const double row = plot_row(plot, y) - plot->area.y;
    return column >= 0 && column < plot->area.width && row >= 0 && row < plot->area.height;
}

static void draw_y_axis(Plot *plot, const Ticks *ticks, int left)
{
    const Rect area = plot->area;
    canvas_fill(plot->canvas, (Rect){area.x - 1, area.y, 1, area.height}, ROLE_MUTED, U'│');
    for (int i = 0; i < ticks->count; i++) {
        const int row = area.y + area.height - 1 - tick_cell(ticks, plot->y, i, area.height);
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

static void draw_x_axis(const Plot *plot, const Ticks *ticks, const char *name, int left)
{
    const Rect area = plot->area;
    const int row = area.y + area.height;
    canvas_put(plot->canvas, area.x - 1, row, ROLE_MUTED, U'└');
    canvas_fill(plot->canvas, (Rect){area.x, row, area.width, 1}, ROLE_MUTED, U'─');

    Writer labels = {plot->canvas, left, row + 1, area.x + area.width + plot->spare_columns};
    if (text_width(plot->canvas, name) < area.x - left) {
        Writer margin = {plot->canvas, left, row + 1, area.x - 2};
        if (write_at_end(&margin, ROLE_MUTED, name))
            labels.x = area.x - 1;
    }
    for (int i = 0; i < ticks->count; i++) {
        const int column = area.x + tick_cell(ticks, plot->x, i, area.width);
        canvas_put(plot->canvas, column, row, ROLE_MUTED, U'┬');
        const NumberText label = tick_label(ticks, i);
        const int length = (int)strlen(label.text);
        const int start = clamp_int(column - length / 2, area.x - 1, labels.end - length);
        if (start >= labels.x) {
            labels.x = start;
            write_text(&labels, ROLE_MUTED, label.text);
            labels.x++;
        }
    }
}

Plot plot_open_base(Canvas *canvas, Rect outer, int label_columns, Range x, const char *x_name)
{
    const int width = max_int(2, outer.width - label_columns - 1);
    Plot plot = {
        .canvas = canvas,
        .area = {outer.x + label_columns + 1, outer.y, width, max_int(2, outer.height - 2)},
        .x = x};
    const Ticks ticks = ticks_on_cells(&plot.x, &plot.area.width, true);
    plot.spare_columns = width - plot.area.width;
    draw_x_axis(&plot, &ticks, x_name, outer.x);
    return plot;
}

Plot plot_open(Canvas *canvas, Rect outer, Axes axes)
{
    const Rect title = rect_take_top(&outer, 1);
    const Ticks ticks = ticks_on_rows(&axes.y, max_int(2, outer.height - 2));
    const int label_columns = max_int(PLOT_LABEL_COLUMNS, ticks_widest_label(&ticks));
    Plot plot = plot_open_base(canvas, outer, label_columns, axes.x, axes.x_name);
    plot.y = axes.y;
    plot.title = (Writer){canvas, plot.area.x, title.y, title.x + title.width};
    draw_y_axis(&plot, &ticks, outer.x);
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
