/* The approach to null infinity at one radius, and the radiation field along it. */
#include "base/array.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

/* Null infinity is mu t = 1, and a logarithmic singularity there is linear in -ln(1 - mu t). */
static double time_coordinate(double t, double mu, bool logarithmic)
{
    if (!logarithmic)
        return t;
    return mu * t < 1 ? -log1p(-mu * t) : NAN;
}

static void paint_probe(const Viewer *viewer, DrawContext context, Rect tile,
                        const History *history)
{
    const double r = viewer->settings.probe;
    const bool horizontal = viewer->settings.problem.gauge == GAUGE_HORIZONTAL;
    const bool logarithmic = horizontal != viewer->other_time_axis;
    const double mu = gauge_at(viewer->settings.problem.gauge, r).mu;

    double x[HISTORY_MARKS];
    double values[FIELDS][HISTORY_MARKS];
    const double first = time_coordinate(history->t[0], mu, logarithmic);
    Range span = {first, first + 1e-3, false};
    Bundle whole = {.x = x, .count = history->count};
    size_t past = 0;
    for (size_t mark = 0; mark < history->count; mark++) {
        x[mark] = time_coordinate(history->t[mark], mu, logarithmic);
        span.high = fmax(span.high, x[mark]);
        past += history->t[mark] <= viewer->player.t;
        for (int k = 0; k < FIELDS; k++) {
            values[k][mark] = history_value(history, k, mark, r);
            whole.y[k] = viewer->hidden[k] ? NULL : values[k];
        }
    }

    const Range y =
        panel_scale(viewer, context, SCALE_PROBE, bundle_extent(&whole, span), viewer->log_axis);
    Pane pane = pane_open(context.canvas, tile);
    Plot plot = plot_open(&pane, (Axes){span, y, logarithmic ? "τ" : "t"});
    write_format(&plot.title, ROLE_TEXT | STYLE_BOLD, "at r=%s ", number_brief(r, 4).text);
    fields_legend(viewer, &whole, &plot.title);
    if (logarithmic)
        write_text(&pane.footer, ROLE_MUTED, horizontal ? "τ = -ln(1-t)" : "τ = -ln(1-μt)");
    bundle_draw_faint(&whole, &plot);
    whole.count = past;
    bundle_draw(&whole, &plot);
    const double now = time_coordinate(viewer->player.t, mu, logarithmic);
    if (!isnan(now))
        plot_guide(&plot, now, ROLE_ACCENT);
}

static void paint_radiation(const Viewer *viewer, DrawContext context, Rect tile,
                            const History *history)
{
    const Problem *problem = &viewer->settings.problem;
    const Radiation *radiation = &history->radiation;
    if (!problem_reaches_scri(problem, viewer->player.timeline.end) || radiation->count == 0) {
        const char *reason =
            history->count < HISTORY_MARKS
                ? "The run fails before null infinity."
                : "The radiation field is φ0 along scri⁺, and this run ends before it.\n"
                  "Press s to run on.";
        panel_remark(context.canvas, tile, history->done ? reason : "working…");
        return;
    }

    const Snapshot *shown = &viewer->player.shown;
    const bool horizontal = problem->gauge == GAUGE_HORIZONTAL;
    const Bundle whole = {radiation->r, radiation->count, {radiation->phi[0]}};
    Bundle present = {shown->r, shown->points, {shown->phi[0].values}};
    if (!horizontal) {
        present = whole;
        while (present.count > 0 && radiation->t[present.count - 1] > viewer->player.t)
            present.count--;
    }

    Pane pane = pane_open(context.canvas, tile);
    Plot plot = panel_over_radius(viewer, context, &pane, SCALE_RADIATION,
                                  bundle_extent(&whole, viewer->window), viewer->log_axis);
    bundle_legend(&whole, &plot.title, field_symbols);
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD, "along scri⁺");
    write_if_fits(&plot.title, ROLE_MUTED, " the radiation field");
    if (horizontal)
        write_text(&pane.footer, ROLE_MUTED, "··· at the last t");
    bundle_draw_faint(&whole, &plot);
    bundle_draw(&present, &plot);
    plot_guide(&plot, viewer->settings.probe, ROLE_ACCENT);
}

static void paint_infinity(const Viewer *viewer, DrawContext context, Rect area)
{
    const History *history = panel_history(viewer, context.canvas, area);
    if (!history)
        return;
    const bool there = problem_reaches_scri(&viewer->settings.problem, viewer->player.timeline.end);
    const Rect second = rect_take_right(&area, there ? area.width / 2 : area.width / 3);
    paint_probe(viewer, context, area, history);
    paint_radiation(viewer, context, second, history);
}

static void read_infinity(const Viewer *viewer, size_t point, Readout *readout)
{
    read_fields(viewer, point, readout);
    const History *history = viewer->analysis.history;
    const Radiation *radiation = history ? &history->radiation : NULL;
    const double r = viewer->player.shown.r[point];
    if (!radiation || radiation->count == 0 || r > radiation->r[radiation->count - 1] ||
        !problem_reaches_scri(&viewer->settings.problem, viewer->player.timeline.end))
        return;
    const size_t nearest = nearest_index(radiation->r, radiation->count, r);
    const NumberText place = number_brief(radiation->r[nearest], 5);
    readout_add_heading(&readout->more, advice_format("on scri⁺ at r=%s:", place.text).text);
    readout_add(&readout->more, field_symbols[0], radiation->phi[0][nearest], series_pen(0).style);
}

const View infinity_view = {
    .paint = paint_infinity,
    .read = read_infinity,
    .caption = "[ ] move the probe, x changes the time axis, E exports the radiation.",
    .traits = {.needs.history = true},
    .physical = &waveform_view,
};
