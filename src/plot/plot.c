#include "plot/plot.h"

#include "base/array.h"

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
    return range_at(plot->x, (column - plot->area.x - 0.5) / (plot->area.width - 1));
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

void plot_draw_y_axis(Plot *plot, const Ticks *ticks, int left)
{
    const Rect area = plot->area;
    canvas_fill(plot->canvas, (Rect){area.x - 1, area.y, 1, area.height}, ROLE_MUTED, U'│');
    for (int i = 0; i < ticks->count; i++) {
        const int row = area.y + area.height - 1 - tick_cell(ticks, plot->y, i, area.height);
        canvas_put(plot->canvas, area.x - 1, row, ROLE_MUTED, U'┤');
        Writer label = {plot->canvas, left, row, area.x - 1};
        write_at_end(&label, ROLE_MUTED, tick_label(ticks, i).text);
    }
    if (ticks->exponent != 0)
        write_format(&plot->title, ROLE_MUTED, "×1e%d ", ticks->exponent);
}

/* The name of the axis stands left of the labels. A label that has no room is left out. */
static void label_x_axis(const Plot *plot, const Ticks *ticks, Range shown, const char *name,
                         Writer labels)
{
    const Rect area = plot->area;
    labels.x = max_int(labels.x, area.x - 2 - text_width(plot->canvas, name));
    write_format(&labels, ROLE_MUTED, "%s ", name);
    for (int i = 0; i < ticks->count; i++) {
        const int column = area.x + tick_cell(ticks, shown, i, area.width);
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

Plot plot_open_base(Canvas *canvas, Rect outer, int label_columns, Axes axes, bool ruled)
{
    const int width = max_int(2, outer.width - label_columns - 1);
    Rect area = {outer.x + label_columns + 1, outer.y, width, max_int(2, outer.height - 1 - ruled)};
    const double offset = ticks_offset(axes.x);
    Range shown = {axes.x.low - offset, axes.x.high - offset, false};
    const Ticks ticks = ticks_on_cells(&shown, &area.width, true);
    const Plot plot = {.canvas = canvas,
                       .area = area,
                       .spare_columns = width - area.width,
                       .label_row = area.y + area.height + ruled,
                       .x = {axes.x.low, shown.high + offset, false}};

    const int row = area.y + area.height;
    if (ruled) {
        canvas_put(canvas, area.x - 1, row, ROLE_MUTED, U'└');
        canvas_fill(canvas, (Rect){area.x, row, area.width, 1}, ROLE_MUTED, U'─');
        for (int i = 0; i < ticks.count; i++)
            canvas_put(canvas, area.x + tick_cell(&ticks, shown, i, area.width), row, ROLE_MUTED,
                       U'┬');
    }
    Advice name = advice_format("%s", axes.x_name);
    if (offset != 0)
        advice_append(&name, " %c %s:", offset > 0 ? '-' : '+',
                      number_brief(fabs(offset), 15).text);
    const Writer labels = {canvas, outer.x + 1, plot.label_row, area.x + width};
    label_x_axis(&plot, &ticks, shown, name.text, labels);
    return plot;
}

Plot plot_open(const Pane *pane, Axes axes)
{
    const Ticks ticks = ticks_on_rows(&axes.y, max_int(2, pane->inside.height - 2));
    const int label_columns = max_int(PLOT_LABEL_COLUMNS, ticks_widest_label(&ticks));
    Plot plot = plot_open_base(pane->canvas, pane->inside, label_columns, axes, true);
    plot.y = axes.y;
    plot.title = pane->title;
    plot_draw_y_axis(&plot, &ticks, pane->inside.x);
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
