/* First against second order: the error of one field on three grids, and how fast it falls. */
#include "analysis/run_set.h"
#include "base/array.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

enum { ROW_GRID, ROW_ERROR, ROW_RATE, ROW_SAWTOOTH, TABLE_ROWS };
enum { TABLE_INDENT = 11, LEAST_PLOT_ROWS = 6 };

#define ROUNDING 1e-11 /* of the largest field */

/* The grids take the series 1, 2 and 4, so that their markers read N, 2N and 4N. */
static Pen pen_of(size_t level)
{
    return series_pen(1 << level);
}

static bool has_results(const GridSeries *series)
{
    return !series->failed && series->results[REFINEMENTS - 1].points > 0;
}

static void write_entry(Writer *writer, int width, const GridSeries *series, int row, size_t level,
                        int field)
{
    const Snapshot *result = &series->results[level];
    const double error = result->error[field].norms.l2;
    const double coarser = level > 0 ? result[-1].error[field].norms.l2 : 0;
    const int decimals = 2 * clamp_int((width - 5) / 2, 0, 2); /* of the error: 0, 2 or 4 */
    if (row == ROW_GRID)
        write_format(writer, pen_of(level).style | STYLE_BOLD, "%*zu", width, result->points - 1);
    else if (!(error > 0) || (row == ROW_RATE && !(coarser > 0)))
        write_format(writer, ROLE_MUTED, "%*s", width, "-");
    else if (row == ROW_ERROR)
        write_format(writer, ROLE_TEXT, "%*.*f", width, decimals, log2(error));
    else if (row == ROW_RATE)
        write_format(writer, ROLE_TEXT | STYLE_BOLD, "%*.*f", width, width > 4 ? 2 : 1,
                     convergence_rate(coarser, 1, error, 2));
    else
        write_format(writer, ROLE_TEXT, "%*.0f%%", width - 1,
                     100 * snapshot_roughness(result, &result->error[field]));
}

static void draw_table(Canvas *canvas, Rect rect, const GridSeries *series, int field)
{
    static const char *const labels[TABLE_ROWS] = {"N", "log₂ error", "rate", "sawtooth"};
    const int width = min_int((rect.width - TABLE_INDENT) / REFINEMENTS, 12);
    for (int row = 0; rect.height > 0; row++) {
        Writer writer = writer_in(canvas, rect_take_top(&rect, 1));
        writer.x++;
        write_text(&writer, ROLE_MUTED, labels[row]);
        writer.x = rect.x + TABLE_INDENT;
        for (size_t level = 0; level < REFINEMENTS; level++)
            write_entry(&writer, width, series, row, level, field);
    }
}

/* The error of the chosen field on each grid, from the finest to the coarsest. */
static void get_errors(const Viewer *viewer, const GridSeries *series, Curve *curves)
{
    for (size_t level = 0; level < REFINEMENTS && has_results(series); level++) {
        const Snapshot *result = &series->results[level];
        const double *error = result->error[viewer->settings.field].values;
        curves[REFINEMENTS - 1 - level] = (Curve){pen_of(level), result->r, error, result->points};
    }
}

/* Whether the three grids are far closer to one another than to their reference run, which is then
 * the one at fault. */
static bool reference_stands_apart(const GridSeries *series, int field)
{
    const Snapshot *finest = &series->results[REFINEMENTS - 1];
    const double distance = finest->error[field].norms.max;
    return distance > ROUNDING * profiles_worst(finest->phi, FIELDS).max &&
           fabs(series->results[0].error[field].norms.max - distance) < distance / 4;
}

static void paint_order(const Viewer *viewer, DrawContext context, Rect tile, int order)
{
    const GridSeries *series = &viewer->analysis.comparison->series[order - 1];
    const int field = viewer->settings.field;
    if (!has_results(series)) {
        panel_remark(context.canvas, tile, series->failed ? series->error.text : "working…");
        return;
    }

    /* On a log axis the scale holds the other order's errors too, so that heights compare. */
    const bool log = !viewer->linear_errors;
    Curve curves[ORDERS * REFINEMENTS] = {0};
    get_errors(viewer, series, curves);
    if (log)
        get_errors(viewer, &viewer->analysis.comparison->series[ORDERS - order],
                   curves + REFINEMENTS);

    Pane pane = pane_open(context.canvas, tile);
    const int rows = clamp_int(pane.inside.height - LEAST_PLOT_ROWS, ROW_RATE + 1, TABLE_ROWS);
    draw_table(context.canvas, rect_take_bottom(&pane.inside, rows), series, field);
    Plot plot = panel_over_radius(viewer, context, &pane, SCALE_ORDERS + (ScaleId)(order - 1),
                                  curves_extent(curves, COUNT_OF(curves), viewer->window), log);
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD, order == 1 ? "first order " : "second order ");
    if (series->runs[REFINEMENTS] && reference_stands_apart(series, field))
        write_text(&pane.footer, ROLE_WARNING, "8N is at fault");
    write_format(&plot.title, ROLE_MUTED, "error of %s", field_labels(viewer)[field]);
    if (series->runs[REFINEMENTS])
        write_if_fits(&plot.title, ROLE_MUTED, " vs 8N");
    plot_curves(&plot, curves, REFINEMENTS);
    panel_cursor(viewer, &plot);
}

static void paint_orders(const Viewer *viewer, DrawContext context, Rect area)
{
    for (int order = 1; order <= ORDERS; order++)
        paint_order(viewer, context, rect_tile(area, 2, 1, order - 1), order);
}

static void read_orders(const Viewer *viewer, size_t point, Readout *readout)
{
    static const char *const names[REFINEMENTS] = {"N", "2N", "4N"};
    const OrderComparison *comparison = viewer->analysis.comparison;
    const double r = viewer->player.shown.r[point];
    for (int order = 1; order <= ORDERS && comparison; order++) {
        const GridSeries *series = &comparison->series[order - 1];
        if (has_results(series))
            readout_add_heading(&readout->main, order == 1 ? "1st" : "2nd");
        for (size_t level = 0; level < REFINEMENTS && has_results(series); level++) {
            const Snapshot *result = &series->results[level];
            const double *error = result->error[viewer->settings.field].values;
            readout_add(&readout->main, names[level], error[snapshot_nearest_point(result, r)],
                        pen_of(level).style);
        }
    }
}

const View orders_view = {
    .paint = paint_orders,
    .read = read_orders,
    .caption = "At 4th order each doubling divides the error by 16. 0..4 choose the field.",
    .traits = {.needs.orders = true, .one_field = true, .of_errors = true},
};
