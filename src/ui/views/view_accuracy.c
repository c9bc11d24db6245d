/* Errors, the echo and constraint residuals, over r at the present time and as norms over t. */
#include "ui/views/panels.h"
#include "ui/views/views.h"

/* `echo` has no curves where the boundary sends none. */
typedef struct {
    const char *title;
    const char *symbol;
    Bundle curves;
    Bundle echo;
} Chart;

static Extent chart_extent(const Chart *chart, Range within)
{
    Extent extent = bundle_extent(&chart->curves, within);
    const Extent echo = bundle_extent(&chart->echo, within);
    extent_add(&extent, echo.low);
    extent_add(&extent, echo.high);
    return extent;
}

static void chart_draw(const Viewer *viewer, const Chart *chart, Plot *plot)
{
    write_format(&plot->title, ROLE_TEXT | STYLE_BOLD, "%s ", chart->title);
    if (chart->echo.count > 0)
        write_at_end(&plot->title, ROLE_WARNING, " ··· echo");
    const int each = (plot->title.end - plot->title.x) / FIELDS;
    if (word_equal(chart->symbol, "φ") && each > text_width(plot->canvas, field_label(viewer, 0)))
        fields_legend(viewer, &chart->curves, &plot->title);
    else
        bundle_legend(&chart->curves, &plot->title,
                      each > text_width(plot->canvas, chart->symbol) + 1 ? chart->symbol : "");
    bundle_draw(&chart->curves, plot);
    for (int k = 0; k < FIELDS; k++)
        if (chart->echo.y[k])
            plot_curve(plot, (Pen){.style = ROLE_WARNING, .dotted = true}, chart->echo.x,
                       chart->echo.y[k], chart->echo.count);
}

static void over_radius(const Viewer *viewer, DrawContext context, Rect tile, const Chart *chart,
                        ScaleId scale)
{
    const Range y = panel_scale(viewer, context, scale, chart_extent(chart, viewer->window),
                                !viewer->linear_errors);
    Plot plot = panel_over_radius(viewer, context, tile, y);
    chart_draw(viewer, chart, &plot);
    panel_cursor(viewer, &plot);
}

static void over_time(const Viewer *viewer, Canvas *canvas, Rect tile, const Chart *chart)
{
    const Range t = panel_time_range(viewer);
    Plot plot = plot_open(
        canvas, tile, (Axes){t, range_around(chart_extent(chart, t), !viewer->linear_errors), "t"});
    chart_draw(viewer, chart, &plot);
    plot_guide(&plot, viewer->player.t, ROLE_ACCENT);
}

/* Of the echo, only the shown field in which it is largest. */
static Bundle largest_echo(const Viewer *viewer, const Snapshot *shown)
{
    int largest = -1;
    for (int k = 0; k < FIELDS && shown->has_echo; k++)
        if (!viewer->hidden[k] &&
            (largest < 0 || shown->echo[k].norms.max > shown->echo[largest].norms.max))
            largest = k;
    return largest < 0 ? (Bundle){0}
                       : (Bundle){shown->r, shown->points, {shown->echo[largest].values}};
}

static void paint_errors(const Viewer *viewer, DrawContext context, Rect left, Rect right)
{
    const Snapshot *shown = &viewer->player.shown;
    if (shown->error_kind == ERRORS_UNKNOWN) {
        write_centred(context.canvas, left, ROLE_MUTED,
                      errors_are_due(shown) ? "working…" : "The error is not known.");
    } else {
        const Chart chart = {shown->error_kind == ERRORS_TRUE ? "error" : "error ≈", "φ",
                             bundle_of_fields(viewer, shown, shown->error),
                             largest_echo(viewer, shown)};
        over_radius(viewer, context, left, &chart, SCALE_ERROR);
    }

    const History *history = panel_history(viewer, context.canvas, right);
    if (history) {
        Chart chart = {"error norm", "φ", {.x = history->t, .count = history->count}, {0}};
        for (int k = 0; k < FIELDS; k++)
            chart.curves.y[k] = viewer->hidden[k] ? NULL : history->error[k];
        if (!isnan(history->echo[0]))
            chart.echo = (Bundle){history->t, history->count, {history->echo}};
        over_time(viewer, context.canvas, right, &chart);
    }
}

static void paint_residuals(const Viewer *viewer, DrawContext context, Rect left, Rect right)
{
    const Snapshot *shown = &viewer->player.shown;
    Chart chart = {"constraint residual", "C", {.x = shown->r, .count = shown->points}, {0}};
    for (int k = 0; k < CONSTRAINTS; k++)
        chart.curves.y[k + 1] = shown->residual[k].values;
    over_radius(viewer, context, left, &chart, SCALE_RESIDUAL);

    const History *history = panel_history(viewer, context.canvas, right);
    if (history) {
        chart = (Chart){"residual norm", "C", {.x = history->t, .count = history->count}, {0}};
        for (int k = 0; k < CONSTRAINTS; k++)
            chart.curves.y[k + 1] = history->residual[k];
        over_time(viewer, context.canvas, right, &chart);
    }
}

void paint_accuracy(const Viewer *viewer, DrawContext context, Rect area)
{
    paint_errors(viewer, context, rect_tile(area, 2, 2, 0), rect_tile(area, 2, 2, 1));
    paint_residuals(viewer, context, rect_tile(area, 2, 2, 2), rect_tile(area, 2, 2, 3));
}

void read_accuracy(const Viewer *viewer, size_t point, Readout *readout)
{
    const Snapshot *shown = &viewer->player.shown;
    const bool known = shown->error_kind != ERRORS_UNKNOWN;
    if (known)
        readout_add_heading(&readout->main, shown->error_kind == ERRORS_TRUE ? "error" : "error ≈");
    for (int k = 0; k < FIELDS && known; k++)
        if (!viewer->hidden[k])
            readout_add(&readout->main, field_symbol(k), shown->error[k].values[point],
                        series_pen(k).style);

    static const char *const names[CONSTRAINTS] = {"C1", "C2", "C3"};
    ReadoutLine *line = known ? &readout->more : &readout->main;
    readout_add_heading(line, "residual");
    for (int k = 0; k < CONSTRAINTS; k++)
        readout_add(line, names[k], shown->residual[k].values[point], series_pen(k + 1).style);
}
