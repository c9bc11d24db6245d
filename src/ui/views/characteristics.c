#include "ui/views/characteristics.h"

#include "base/array.h"
#include "ui/views/panels.h"

enum { CURVE_POINTS = 48 };

/* The characteristic kappa t +- r = label, from t = 0 to null infinity or the outer boundary. */
static void draw_curve(const Plot *plot, Pen pen, double n, Direction direction, double label)
{
    const double from = fmax(direction == DIRECTION_OUT ? -label : label / 2, plot->x.low);
    const double to = fmin(direction == DIRECTION_OUT ? 1 : fmin(label, 1), plot->x.high);
    Stroke stroke = stroke_begin(plot, pen);
    for (int i = 0; i <= CURVE_POINTS && from < to; i++) {
        const double r = from * pow(to / from, (double)i / CURVE_POINTS); /* they bend near r = 0 */
        stroke_to(&stroke, r, gauge_characteristic_time(n, direction, label, r));
    }
}

static void draw_families(const Plot *plot, double n, bool quiet)
{
    const int cells = min_int(plot->area.width / 2, plot->area.height);
    const int sparseness = plot->canvas->look.unicode && !quiet ? 4 : 6;
    const int count = clamp_int(cells / sparseness, 2, 8);
    const Pen ingoing = {.style = quiet ? ROLE_MUTED : ROLE_INGOING,
                         .dotted = quiet || plot->canvas->look.markers};
    const Pen outgoing = {.style = quiet ? ROLE_MUTED : ROLE_OUTGOING, .dotted = quiet};
    for (int i = 0; i < count; i++) {
        const double share = (i + 0.5) / count;
        draw_curve(plot, ingoing, n, DIRECTION_IN, 1.5 * share + 0.1);
        draw_curve(plot, outgoing, n, DIRECTION_OUT, -0.03 - 0.85 * pow(share, 1.7));
    }
}

static void draw_infinity(const Plot *plot, double n)
{
    const Style style = ROLE_INFINITY | STYLE_BOLD;
    plot_line(plot, (Pen){.style = style}, 0, 0, 0, 1);
    plot_line(plot, (Pen){.style = style}, 0, 1, 1, gauge_scri_time(n, 1));
    if (plot->x.low == 0)
        plot_label(plot, 0, fmin(plot->y.high, 1) / 2, 1, 0, style, "I");
    if (plot->y.high < 0.999)
        return;
    if (plot->x.low == 0)
        plot_label(plot, 0, gauge_scri_time(n, plot_x_at(plot, plot->area.x + 2)), 0, -1, style,
                   "I⁺");
    /* The label sits above the middle of what is visible of null infinity. */
    const double visible = n > 0 ? fmin(plot->x.high, (plot->y.high - 1) / n) : plot->x.high;
    const double r = plot->x.low + 0.7 * (visible - plot->x.low);
    if (visible - plot->x.low > 0.1 * (plot->x.high - plot->x.low))
        plot_label(plot, r, gauge_scri_time(n, r), -text_width(plot->canvas, "ℐ⁺"), -1, style,
                   "ℐ⁺");
}

void characteristics_draw(const Viewer *viewer, const Plot *plot, bool quiet)
{
    const double n = viewer->settings.problem.gauge;
    const double t = viewer->player.t;
    draw_families(plot, n, quiet);
    const Pen present = {.style = ROLE_TEXT | STYLE_BOLD};
    plot_line(plot, present, gauge_inner_edge(n, t), t, 1, t);
    draw_infinity(plot, n);
}

static void draw_legend(const Viewer *viewer, Canvas *canvas, Rect rect)
{
    const bool first_order = viewer->settings.problem.order == 1;
    Writer writer = writer_in(canvas, rect);
    writer.x += rect.width >= 36 ? 5 : 1;
    write_text(&writer, ROLE_INGOING, first_order ? "\\ φ0 " : "\\ in ");
    write_text(&writer, ROLE_OUTGOING, first_order ? " / φ4 " : " / out ");
    const char *rest = first_order ? " φ1-φ3 stay" : " for all five";
    if (!write_if_fits(&writer, ROLE_MUTED, rest))
        write_text(&writer, ROLE_MUTED, first_order ? " 1-3 stay" : " all");
}

void characteristics_panel(const Viewer *viewer, Sheet sheet, Rect outer)
{
    const double n = viewer->settings.problem.gauge;
    const double top = fmax(fmin(1.25 + n / 4, 1.5), viewer->player.timeline.end + 0.01);
    draw_legend(viewer, sheet.canvas, rect_take_bottom(&outer, 1));
    Plot plot = panel_spacetime(sheet, outer, (Range){0, 1, false}, (Range){0, top, false});
    write_text(&plot.title, ROLE_TEXT | STYLE_BOLD, "characteristics");

    characteristics_draw(viewer, &plot, false);
    const Rect boundary = {plot.area.x + plot.area.width - 1, plot.area.y, 1, plot.area.height};
    canvas_fill(sheet.canvas, boundary, ROLE_MUTED, U'│');
    plot.title.end = boundary.x + 1;
    if (!write_at_end(&plot.title, ROLE_MUTED, " boundary╮"))
        write_at_end(&plot.title, ROLE_MUTED, " edge╮");
}
