/* The plot view of the physical picture: a cut through space, beside the curves. */
#include "base/array.h"
#include "plot/heat.h"
#include "plot/round.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

enum { LEAST_CURVE_COLUMNS = 28, ROWS_FOR_RULER = 24, BAR_COLUMNS = HEAT_BAR_COLUMNS - 1 };
enum {
    LABELLED_HOLE = 8,
    ROOMY_HOLE = 12
}; /* columns: for its label, and for a line around that */

static double sample(const void *source, double x0, double x1, double y)
{
    return space_cut_at(source, (x0 + x1) / 2, y);
}

static bool rim_is_infinity(const CutGeometry *geometry)
{
    return isinf(cut_physical_radius(geometry, geometry->outer));
}

/* The line around a small hole lies on its edge, to leave room for the label. */
static void draw_edges(const Viewer *viewer, const Plot *plot, const CutGeometry *geometry)
{
    const double pixel = round_unit(plot);
    const Pen rim = {.style = rim_is_infinity(geometry) ? INFINITY_STYLE : ROLE_MUTED};
    plot_circle_around(plot, rim, 1);
    const Look look = plot->canvas->look;
    const bool roomy = 2 * geometry->hole / pixel >= ROOMY_HOLE;
    const double hole = geometry->hole - (roomy || !look.shades ? pixel : 0);
    if (roomy || look.unicode || !look.shades)
        plot_ellipse(plot, (Pen){.style = ROLE_MUTED, .dotted = look.shades}, hole, hole);

    const double cursor = cut_distance(geometry, viewer_cursor_radius(viewer));
    if (viewer->cursor && cursor >= geometry->hole - pixel && cursor <= 1 + pixel) {
        plot_dot(plot, -cursor, 0, ROLE_ACCENT | STYLE_BOLD);
        plot_dot(plot, cursor, 0, ROLE_ACCENT | STYLE_BOLD);
    }
}

static void label_hole(const Plot *plot, const CutGeometry *geometry)
{
    const double radius = cut_physical_radius(geometry, geometry->inner);
    const int columns = (int)(2 * geometry->hole / round_unit(plot));
    char text[64];
    text_format(text, sizeof text, "%s\nR<%s",
                geometry->inner < 1        ? "zoomed"
                : columns >= LABELLED_HOLE ? "not on\nthe grid"
                                           : "no grid",
                isinf(radius) ? "∞" : number_brief(radius, radius < 100 ? 2 : 1).text);
    write_centred(plot->canvas, plot->area, ROLE_MUTED, text);
}

static void label_corners(const Viewer *viewer, const Plot *plot, Rect outer, const SpaceCut *cut)
{
    const CutGeometry *geometry = &cut->geometry;
    const int l = viewer->settings.problem.l;
    const int power = physical_amplitude(0, 0, 1, cut->field, 0).power;
    Rect area = {outer.x, plot->area.y, outer.width, plot->area.height};
    Writer top = writer_in(plot->canvas, area);
    write_format(&top, series_pen(cut->field).style | STYLE_BOLD, viewer->log_axis ? "|%s|" : "%s",
                 weyl_label(cut->field, power).text);
    write_text(&top, ROLE_MUTED, area.height >= ROWS_FOR_RULER ? " × harmonic" : " × Y");
    char rim[NUMBER_SIZE + 2] = "infinity";
    if (!rim_is_infinity(geometry))
        text_format(rim, sizeof rim, "R=%s",
                    number_brief(cut_physical_radius(geometry, geometry->outer), 3).text);
    write_at_end(&top, rim_is_infinity(geometry) ? INFINITY_STYLE : ROLE_MUTED, rim);

    /* Each of the l lobes from pole to pole needs a row. */
    Writer bottom = writer_in(plot->canvas, rect_take_bottom(&area, 1));
    write_text(&bottom, ROLE_MUTED, "axis ↑");
    if (l > plot->area.height)
        write_at_end(&bottom, ROLE_WARNING, "too fine");
}

/* Physical radii, under the right half of the disc. */
static void draw_ruler(const Plot *plot, const CutGeometry *geometry, Writer writer)
{
    const int rim = (int)plot_column(plot, 1);
    writer.x = (int)plot_column(plot, geometry->hole) - 3;
    write_text(&writer, ROLE_MUTED, "R ");
    for (int i = 0; i < CUT_MARKS; i++) {
        const double distance = cut_distance_of_radius(geometry, cut_marks[i]);
        const NumberText label = number_brief(cut_marks[i], 4);
        const int width = text_width(plot->canvas, label.text);
        const int start = isnan(distance) ? 0 : (int)plot_column(plot, distance) - width / 2;
        if (start >= writer.x && start + width < rim) {
            writer.x = start;
            write_format(&writer, ROLE_MUTED, "%s ", label.text);
        }
    }
    writer.x = rim;
    if (rim_is_infinity(geometry))
        write_text(&writer, INFINITY_STYLE, "∞");
}

static Range colour_range(const Viewer *viewer, DrawContext context, double size)
{
    Extent extent = {0};
    extent_add(&extent, size);
    extent.high = panel_scale(viewer, context, SCALE_CUT, extent, false).high;
    extent.smallest = extent.high;
    return heat_range(extent, viewer->log_axis);
}

static void paint_disc(const Viewer *viewer, DrawContext context, Rect area)
{
    SpaceCut cut;
    if (!viewer_cut(viewer, &cut)) {
        write_centred(context.canvas, area, ROLE_MUTED,
                      viewer->analysis.cut ? "working…" : "memory is short");
        return;
    }
    const Range values = colour_range(viewer, context, cut.size);

    const Rect ruler = rect_take_bottom(&area, area.height > ROWS_FOR_RULER);
    Rect bar = rect_take_right(&area, BAR_COLUMNS);
    const Plot plot = plot_open_round(context.canvas, area);
    panel_add_target(context, &plot, TARGET_CUT);
    const Look look = context.canvas->look;
    space_cut_coarsen(&cut, (look.shades && look.unicode ? 1 : 1.5) * round_unit(&plot));
    plot_heat_shape(&plot, values, sample, &cut);
    draw_edges(viewer, &plot, &cut.geometry);
    label_hole(&plot, &cut.geometry);
    label_corners(viewer, &plot, area, &cut);
    if (ruler.height > 0)
        draw_ruler(&plot, &cut.geometry,
                   writer_in(context.canvas,
                             (Rect){ruler.x, plot.area.y + plot.area.height, ruler.width, 1}));
    bar.y = plot.area.y + 1;
    bar.height = plot.area.height - 2;
    heat_bar(context.canvas, bar, values);
}

void paint_cut(const Viewer *viewer, DrawContext context, Rect area)
{
    const int rows = area.height - (area.height > ROWS_FOR_RULER);
    const int curves = area.width - 2 * rows - BAR_COLUMNS;
    if (curves >= LEAST_CURVE_COLUMNS || area.width >= 3 * LEAST_CURVE_COLUMNS)
        paint_plot(viewer, context, rect_take_right(&area, max_int(curves, LEAST_CURVE_COLUMNS)));
    paint_disc(viewer, context, area);
}

/* What the colour stands for comes first, unless it is among the scalars anyway. */
void read_cut(const Viewer *viewer, size_t point, Readout *readout)
{
    const Snapshot *shown = &viewer->player.shown;
    const double gauge = viewer->settings.problem.gauge;
    const double r = shown->r[point];
    const int field = viewer_cut_field(viewer);
    const double phi = readout_field_value(shown, field, point);
    const WeylScalar amplitude = physical_amplitude(gauge, shown->t, r, field, phi);
    if (amplitude.power != physical_scalar(gauge, shown->t, r, field, phi).power)
        readout_add(&readout->main, weyl_label(field, amplitude.power).text, amplitude.value,
                    series_pen(field).style | STYLE_BOLD);
    read_fields(viewer, point, readout);
}
