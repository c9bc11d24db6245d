/* Errors and constraint residuals, over r at the present time and as norms over t. */
#include "ui/views/panels.h"
#include "ui/views/views.h"

static void title(Plot *plot, const char *text, const Bundle *bundle, const char *symbol)
{
    write_format(&plot->title, ROLE_TEXT | STYLE_BOLD, "%s ", text);
    const bool room =
        plot->title.end - plot->title.x >= FIELDS * (text_width(plot->canvas, symbol) + 2);
    bundle_legend(bundle, &plot->title, room ? symbol : "");
}

static Plot over_radius(const Viewer *viewer, Sheet sheet, Rect tile, const Bundle *bundle,
                        ScaleId scale)
{
    const Range y = panel_scale(viewer, sheet, scale, bundle_extent(bundle, viewer->window),
                                !viewer->linear_errors);
    const Plot plot = panel_over_radius(viewer, sheet, tile, y);
    bundle_draw(bundle, &plot);
    panel_cursor(viewer, &plot);
    return plot;
}

static Plot over_time(const Viewer *viewer, Canvas *canvas, Rect tile, const Bundle *bundle)
{
    const Range t = panel_time_range(viewer);
    const Plot plot =
        plot_open(canvas, tile,
                  (Axes){t, range_around(bundle_extent(bundle, t), !viewer->linear_errors), "t"});
    bundle_draw(bundle, &plot);
    plot_guide(&plot, viewer->player.t, ROLE_ACCENT);
    return plot;
}

static void paint_errors(const Viewer *viewer, Sheet sheet, Rect left, Rect right)
{
    const bool exact = data_has_closed_form(viewer->settings.problem.data.type);
    const Ladder *ladder = &viewer->analysis.ladders[LADDER_ESTIMATE];
    if (!exact && ladder->rungs == 0) {
        left.width += right.width;
        write_centred(sheet.canvas, left, ROLE_MUTED,
                      "These data have no closed form, and the grid is too fine to run a finer "
                      "one beside it. N makes it coarser; i changes the data.");
        return;
    }

    const Snapshot *snapshot = exact ? &viewer->player.shown : &ladder->results[0];
    if (ladder->failed) {
        write_centred(sheet.canvas, left, ROLE_WARNING, ladder->error.text);
    } else if (snapshot->has_error) {
        const Bundle errors = bundle_of_fields(viewer, snapshot, snapshot->error);
        Plot plot = over_radius(viewer, sheet, left, &errors, SCALE_ERROR);
        title(&plot, exact ? "error" : "error vs 2N", &errors, "φ");
    }

    const History *history = panel_history(viewer, sheet.canvas, right);
    if (history) {
        Bundle norms = {.x = history->t, .count = history->count};
        for (int k = 0; k < FIELDS; k++)
            norms.y[k] = viewer->hidden[k] ? NULL : history->error[k];
        Plot plot = over_time(viewer, sheet.canvas, right, &norms);
        title(&plot, "error norm", &norms, "φ");
    }
}

static void paint_residuals(const Viewer *viewer, Sheet sheet, Rect left, Rect right)
{
    const Snapshot *shown = &viewer->player.shown;
    Bundle residuals = {.x = shown->r, .count = shown->points};
    for (int k = 0; k < CONSTRAINTS; k++)
        residuals.y[k + 1] = shown->residual[k].values;
    Plot plot = over_radius(viewer, sheet, left, &residuals, SCALE_RESIDUAL);
    title(&plot, "constraint residual", &residuals, "C");

    const History *history = panel_history(viewer, sheet.canvas, right);
    if (history) {
        Bundle norms = {.x = history->t, .count = history->count};
        for (int k = 0; k < CONSTRAINTS; k++)
            norms.y[k + 1] = history->residual[k];
        plot = over_time(viewer, sheet.canvas, right, &norms);
        title(&plot, "residual norm", &norms, "C");
    }
}

void paint_accuracy(const Viewer *viewer, Sheet sheet, Rect area)
{
    paint_errors(viewer, sheet, rect_tile(area, 2, 2, 0), rect_tile(area, 2, 2, 1));
    paint_residuals(viewer, sheet, rect_tile(area, 2, 2, 2), rect_tile(area, 2, 2, 3));
}
