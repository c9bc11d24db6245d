/* First against second order: the error of one field on three grids, and the rate at which it
 * falls. */
#include "solver/study.h"
#include "ui/panels.h"
#include "ui/views.h"

enum { TABLE_ROWS = 3, TABLE_INDENT = 11, TABLE_COLUMN = 8 };

/* The grids take the series 1, 2 and 4, so that their markers read N, 2N and 4N. */
static int series_of(size_t rung)
{
    return 1 << rung;
}

static bool has_results(const Ladder *ladder)
{
    return !ladder->failed && ladder->results[MOST_RUNGS - 1].points > 0;
}

static void draw_table(Canvas *canvas, Rect rect, const Ladder *ladder, int field)
{
    static const char *const labels[TABLE_ROWS] = {"N", "log₂ error", "rate"};
    for (int row = 0; row < TABLE_ROWS; row++) {
        Writer writer = writer_in(canvas, rect_take_top(&rect, 1));
        write_format(&writer, ROLE_MUTED, "%s", labels[row]);
        writer.x = rect.x + TABLE_INDENT;
        for (size_t i = 0; i < MOST_RUNGS; i++) {
            const Snapshot *result = &ladder->results[i];
            const double error = result->error[field].norms.l2;
            const double coarser = i > 0 ? result[-1].error[field].norms.l2 : 0;
            if (row == 0)
                write_format(&writer, series_pen(series_of(i)).style | STYLE_BOLD, "%*zu",
                             TABLE_COLUMN, result->points - 1);
            else if (error > 0 && row == 1)
                write_format(&writer, ROLE_TEXT, "%*.2f", TABLE_COLUMN, log2(error));
            else if (error > 0 && coarser > 0)
                write_format(&writer, ROLE_TEXT | STYLE_BOLD, "%*.2f", TABLE_COLUMN,
                             convergence_rate(coarser, 1, error, 2));
            else
                write_format(&writer, ROLE_MUTED, "%*s", TABLE_COLUMN, "-");
        }
    }
}

static void paint_order(Viewer *viewer, Canvas *canvas, Rect tile, int order, Range y)
{
    const Ladder *ladder = &viewer->analysis.ladders[order - 1];
    const int field = viewer->settings.field;
    if (!has_results(ladder)) {
        write_centred(canvas, tile, ROLE_MUTED, ladder->failed ? ladder->error.text : "working…");
        return;
    }

    draw_table(canvas, rect_take_bottom(&tile, TABLE_ROWS), ladder, field);
    Plot plot = panel_over_radius(viewer, canvas, tile, y);
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD, order == 1 ? "first order " : "second order ");
    write_format(&plot.title, ROLE_MUTED, "|error| of φ%d", field);
    if (ladder->run_count > ladder->rungs)
        write_if_fits(&plot.title, ROLE_MUTED, " vs 8N");
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < MOST_RUNGS; i++) {
            const Snapshot *result = &ladder->results[i];
            (pass == 0 ? plot_curve : plot_markers)(&plot, series_pen(series_of(i)), result->r,
                                                    result->error[field].values, result->points);
        }
    }
    panel_cursor(viewer, &plot);
}

void paint_orders(Viewer *viewer, Canvas *canvas, Rect area)
{
    Extent extent = {0};
    for (const Ladder *ladder = viewer->analysis.ladders; ladder < viewer->analysis.ladders + 2;
         ladder++)
        for (const Snapshot *result = ladder->results;
             has_results(ladder) && result < ladder->results + MOST_RUNGS; result++)
            extent_add_curve(&extent, result->r, result->error[viewer->settings.field].values,
                             result->points, viewer->window);
    const Range y = panel_scale(viewer, SCALE_ORDERS, extent, true);
    for (int order = 1; order <= 2; order++)
        paint_order(viewer, canvas, rect_tile(area, 2, 1, order - 1), order, y);
}
