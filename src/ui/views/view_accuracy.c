/* Errors, the echo and constraint residuals, over r at the present time and as norms over t. */
#include "base/array.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

enum { ROWS_FOR_FOUR_PLOTS = 26, ENVELOPE_POINTS = 400 };

/* The curves of one plot. Any of the bundles may be empty. */
typedef struct {
    Bundle errors;
    Bundle echo;
    Bundle residuals;
} Chart;

static const Pen echo_pen = {.style = ROLE_WARNING, .dotted = true};
static const Pen error_pen = {.style = ROLE_SERIES, .marker = 'e'};
static const Pen residual_pen = {.style = ROLE_SERIES + 2, .marker = 'r'};

/* The largest magnitude among the curves of a bundle. */
typedef struct {
    double x[ENVELOPE_POINTS];
    double y[ENVELOPE_POINTS];
} Envelope;

/* Each point of the envelope stands for a stretch of the curves that is in view. */
static Bundle envelope_of(const Bundle *bundle, Range within, Envelope *envelope)
{
    Bundle result = {.x = envelope->x, .y = {envelope->y}};
    if (bundle->count == 0)
        return result;
    const size_t first = nearest_index(bundle->x, bundle->count, within.low);
    const size_t last = nearest_index(bundle->x, bundle->count, within.high);
    const size_t length = (last - first) / ENVELOPE_POINTS + 1;
    for (size_t start = first; start <= last; start += length) {
        double largest = NAN;
        for (size_t i = start; i < start + length && i <= last; i++)
            for (int k = 0; k < FIELDS; k++)
                largest = bundle->y[k] ? fmax(largest, fabs(bundle->y[k][i])) : largest;
        envelope->x[result.count] = bundle->x[start];
        envelope->y[result.count++] = largest;
    }
    return result;
}

/* The echo rises from nothing, so the scale does not reach down to all of it. */
static Extent chart_extent(const Chart *chart, Range within)
{
    Extent extent = bundle_extent(&chart->errors, within);
    bundle_add_extent(&extent, &chart->residuals, within);
    const Extent echo = bundle_extent(&chart->echo, within);
    extent.low = fmin(extent.low, echo.low);
    extent.high = fmax(extent.high, echo.high);
    return extent;
}

/* Opens a plot and draws the echo in it. The plot is over r with that scale, or over t. */
static Plot chart_open(const Viewer *viewer, DrawContext context, Pane *pane, const Chart *chart,
                       ScaleId scale, bool over_time)
{
    const bool log = !viewer->linear_errors;
    const Range t = panel_time_range(viewer);
    Plot plot;
    if (over_time) {
        plot = plot_open(pane, (Axes){t, range_around(chart_extent(chart, t), log), "t"});
        plot_guide(&plot, viewer->player.t, ROLE_ACCENT);
    } else {
        const Extent extent = chart_extent(chart, viewer->window);
        plot = panel_over_radius(viewer, context, pane,
                                 panel_scale(viewer, context, scale, extent, log));
        panel_cursor(viewer, &plot);
    }
    if (chart->echo.count > 0) {
        write_at_end(&pane->footer, echo_pen.style, " ··· echo");
        plot_curve(&plot, echo_pen, chart->echo.x, chart->echo.y[0], chart->echo.count);
    }
    return plot;
}

static const char *error_title(const Snapshot *shown)
{
    return shown->error_kind == ERRORS_ESTIMATED ? "error ≈" : "error";
}

/* One plot for the errors of all fields, and one below it for the residuals. */
static void paint_in_full(const Viewer *viewer, DrawContext context, Rect area, const Chart *chart,
                          bool over_time)
{
    const Snapshot *shown = &viewer->player.shown;
    const Rect upper = rect_take_top(&area, area.height / 2);
    if (chart->errors.count == 0) {
        panel_remark(context.canvas, upper,
                     errors_are_due(shown) ? "working…" : "The error is not known.");
    } else {
        Pane pane = pane_open(context.canvas, upper);
        Plot plot = chart_open(viewer, context, &pane,
                               &(Chart){.errors = chart->errors, .echo = chart->echo}, SCALE_ERROR,
                               over_time);
        write_format(&plot.title, ROLE_TEXT | STYLE_BOLD, "%s ",
                     over_time ? "error norm" : error_title(shown));
        fields_legend(viewer, &chart->errors, &plot.title);
        bundle_draw(&chart->errors, &plot);
    }

    Pane pane = pane_open(context.canvas, area);
    Plot plot = chart_open(viewer, context, &pane, &(Chart){.residuals = chart->residuals},
                           SCALE_RESIDUAL, over_time);
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD,
               over_time ? "residual norm " : "constraint residual ");
    bundle_legend(&chart->residuals, &plot.title, "C");
    bundle_draw(&chart->residuals, &plot);
}

/* One plot with the worst error and the worst residual, where all nine curves would be a tangle. */
static void paint_in_brief(const Viewer *viewer, DrawContext context, Rect area, const Chart *chart,
                           bool over_time)
{
    const Range within = over_time ? panel_time_range(viewer) : viewer->window;
    Envelope errors;
    Envelope residuals;
    const Chart worst = {envelope_of(&chart->errors, within, &errors), chart->echo,
                         envelope_of(&chart->residuals, within, &residuals)};
    Pane pane = pane_open(context.canvas, area);
    Plot plot = chart_open(viewer, context, &pane, &worst, SCALE_ERROR, over_time);
    if (worst.errors.count > 0)
        write_format(&plot.title, error_pen.style | STYLE_BOLD, "%s ",
                     over_time ? "error norm" : error_title(&viewer->player.shown));
    const Style style = residual_pen.style | STYLE_BOLD;
    if (!write_if_fits(&plot.title, style, over_time ? " residual norm" : " constraint residual"))
        write_text(&plot.title, style, " residual");
    write_if_fits(&pane.footer, ROLE_MUTED, "the worst of each");
    for (int pass = 0; pass < 2; pass++) {
        (pass == 0 ? plot_curve : plot_markers)(&plot, residual_pen, residuals.x, residuals.y,
                                                worst.residuals.count);
        (pass == 0 ? plot_curve : plot_markers)(&plot, error_pen, errors.x, errors.y,
                                                worst.errors.count);
    }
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

static Chart present_chart(const Viewer *viewer)
{
    const Snapshot *shown = &viewer->player.shown;
    Chart chart = {.residuals = {.x = shown->r, .count = shown->points}};
    for (int k = 0; k < CONSTRAINTS; k++)
        chart.residuals.y[k + 1] = shown->residual[k].values;
    if (shown->error_kind != ERRORS_UNKNOWN) {
        chart.errors = bundle_of_fields(viewer, shown, shown->error);
        chart.echo = largest_echo(viewer, shown);
    }
    return chart;
}

static Chart history_chart(const Viewer *viewer, const History *history)
{
    Chart chart = {.errors = {.x = history->t, .count = history->count},
                   .residuals = {.x = history->t, .count = history->count}};
    for (int k = 0; k < FIELDS; k++)
        chart.errors.y[k] = viewer->hidden[k] ? NULL : history->error[k];
    for (int k = 0; k < CONSTRAINTS; k++)
        chart.residuals.y[k + 1] = history->residual[k];
    if (!isnan(history->echo[0]))
        chart.echo = (Bundle){history->t, history->count, {history->echo}};
    return chart;
}

static void paint_accuracy(const Viewer *viewer, DrawContext context, Rect area)
{
    const Rect right = rect_take_right(&area, area.width / 2);
    const bool full = area.height >= ROWS_FOR_FOUR_PLOTS;
    Chart chart = present_chart(viewer);
    (full ? paint_in_full : paint_in_brief)(viewer, context, area, &chart, false);
    const History *history = panel_history(viewer, context.canvas, right);
    if (history) {
        chart = history_chart(viewer, history);
        (full ? paint_in_full : paint_in_brief)(viewer, context, right, &chart, true);
    }
}

static void read_accuracy(const Viewer *viewer, size_t point, Readout *readout)
{
    const Snapshot *shown = &viewer->player.shown;
    const bool known = shown->error_kind != ERRORS_UNKNOWN;
    if (known)
        readout_add_heading(&readout->main, error_title(shown));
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

const View accuracy_view = {
    .paint = paint_accuracy,
    .read = read_accuracy,
    .caption = "Errors and residuals, in the units of the fields: now, and over the whole run.",
    .traits = {.needs = {.history = true, .errors = true}, .of_errors = true},
};
