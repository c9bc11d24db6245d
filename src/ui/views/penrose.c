#include "ui/views/penrose.h"

#include "base/array.h"
#include "physics/penrose.h"
#include "ui/views/panels.h"

enum { CENTRE_COLUMNS = 2, LEGEND_COLUMNS = 15, SLICES = 4 };
enum { LEAST_INSET_COLUMNS = 18, LEAST_INSET_ROWS = 7 }; /* with its frame */

static const Pen infinity_pen = {.style = INFINITY_STYLE};
static const Pen present_pen = {.style = ROLE_TEXT | STYLE_BOLD, .character = '='};

static Pen grid_pen(const Canvas *canvas)
{
    return (Pen){.style = ROLE_ACCENT, .dotted = canvas->look.markers, .character = ':'};
}

/* `corner` is the point in the bottom left cell, and `unit` the width of a column. */
static Plot open_plot(DrawContext context, Rect area, PenrosePoint corner, double unit)
{
    /* In ASCII, a ray at 45 degrees looks best as pairs of ' and . characters. This shift puts rays
     * at the height in their rows that gives those. */
    corner.y += context.canvas->look.unicode ? 0 : 0.36 * unit;
    const Plot plot = {.canvas = context.canvas,
                       .area = area,
                       .x = {corner.x, corner.x + unit * (area.width - 1), false},
                       .y = {corner.y, corner.y + 2 * unit * (area.height - 1), false}};
    panel_add_target(context, &plot, TARGET_PENROSE);
    return plot;
}

static void draw_curve(const Plot *plot, Pen pen, PenroseCurve curve)
{
    plot_curve(plot, pen, curve.x, curve.y, PENROSE_CURVE_POINTS);
}

/* Draws the grid's region, null infinity, the present and the cursor. */
static void draw_lines(const Viewer *viewer, const Plot *plot, bool with_past_infinity)
{
    const double n = viewer->settings.problem.gauge;
    const Timeline times = viewer->player.timeline;
    const Pen grid = grid_pen(plot->canvas);
    draw_curve(plot, grid, penrose_slice(n, times.start));
    draw_curve(plot, grid, penrose_radius(n, 1, times.start, times.end));
    draw_curve(plot, grid, penrose_slice(n, times.end));
    if (with_past_infinity)
        plot_line(plot, infinity_pen, 0, -1, 1, 0);
    plot_line(plot, infinity_pen, 0, 1, 1, 0);
    draw_curve(plot, present_pen, penrose_slice(n, viewer->player.t));
    if (viewer->cursor) {
        const PenrosePoint point = viewer_cursor_on_diagram(viewer);
        if (plot_holds(plot, point.x, point.y))
            plot_label(plot, point.x, point.y, 0, 0, ROLE_ACCENT | STYLE_BOLD, "●");
    }
}

/* Light comes in from past null infinity, passes the centre at the height y, and leaves. It has the
 * colours of the fields that it carries. */
static void draw_ray(const Plot *plot, double y)
{
    plot_line(plot, (Pen){.style = ROLE_INCOMING}, (1 + y) / 2, (y - 1) / 2, 0, y);
    plot_line(plot, (Pen){.style = ROLE_LEAVING}, 0, y, (1 - y) / 2, (1 + y) / 2);
}

/* Writes a name right of null infinity, at the height y. */
static void name_infinity(const Plot *plot, double y, const char *name)
{
    const double row = floor(plot_row(plot, y));
    const double x = 1 - fabs(plot_y_at(plot, row + 0.5));
    Writer writer = {plot->canvas, (int)plot_column(plot, x) + (y == 0 ? 1 : 3), (int)row,
                     plot->canvas->width};
    write_text(&writer, INFINITY_STYLE, name);
}

static void write_legend(Writer footer)
{
    const bool unicode = footer.canvas->look.unicode;
    const Pen grid = grid_pen(footer.canvas);
    const char *grid_in_braille = grid.dotted ? "⠂⠂ grid  " : "⠒⠒ grid  ";
    write_text(&footer, ROLE_MUTED, "↑ centre ");
    write_at_end(&footer, present_pen.style, unicode ? "⠒⠒ now" : "== now");
    write_at_end(&footer, grid.style, unicode ? grid_in_braille : ":: grid  ");
}

Plot penrose_draw_whole(const Viewer *viewer, DrawContext context, Pane *pane, const HeatMap *map)
{
    const Rect outer = pane->inside;
    const int half = max_int(min_int(outer.height - 1, outer.width - CENTRE_COLUMNS - 4) / 2, 1);
    const int cells = 2 * half + 1;
    const Rect area = {outer.x + CENTRE_COLUMNS, outer.y + outer.height - cells, cells, cells};
    const Plot plot = open_plot(context, area, (PenrosePoint){0, -1}, 0.5 / half);
    if (map)
        plot_heat(&plot, map);
    else
        draw_ray(&plot, -round(0.25 * half) / half);
    draw_lines(viewer, &plot, true);
    canvas_fill(plot.canvas, (Rect){area.x - 1, area.y, 1, area.height}, ROLE_MUTED, U'│');
    name_infinity(&plot, 1, "i⁺");
    name_infinity(&plot, 0.6, "scri⁺");
    name_infinity(&plot, 0, "i⁰");
    name_infinity(&plot, -0.65, "scri⁻");
    name_infinity(&plot, -1, "i⁻");
    write_legend(pane->footer);
    return plot;
}

static Plot open_close_up(const Viewer *viewer, DrawContext context, Rect outer)
{
    const double width = 1 - PENROSE_GRID_LEFT;
    const double depth =
        -penrose_grid_bottom(viewer->settings.problem.gauge, viewer->player.timeline.start);
    /* The parts above and below y = 0 each round up to a whole row. */
    const int free_rows = max_int(outer.height - 1 - (depth > 0), 1);
    const double unit =
        fmax(width / max_int(outer.width - 2, 2), (PENROSE_GRID_TOP + depth) / 2 / free_rows);
    const int columns = (int)ceil(width / unit - 1e-9) + 2;
    const int below = (int)ceil(depth / 2 / unit - 1e-9);
    const int rows = below + (int)ceil(PENROSE_GRID_TOP / 2 / unit - 1e-9) + 1;
    const Rect area = {outer.x + outer.width - columns, outer.y + outer.height - rows, columns,
                       rows};
    return open_plot(context, area, (PenrosePoint){1 - unit * (columns - 1), -2 * unit * below},
                     unit);
}

Plot penrose_draw_close_up(const Viewer *viewer, DrawContext context, Rect outer,
                           const HeatMap *map)
{
    const Timeline times = viewer->player.timeline;
    const Plot plot = open_close_up(viewer, context, outer);
    if (map)
        plot_heat(&plot, map);
    for (int i = 1; i < SLICES && !map && plot.canvas->look.unicode; i++)
        draw_curve(&plot, (Pen){.style = ROLE_FAINT, .dotted = true},
                   penrose_slice(viewer->settings.problem.gauge,
                                 times.start + (times.end - times.start) * i / SLICES));
    const bool early = times.start < 0;
    draw_lines(viewer, &plot, early);

    const double y = plot.area.height > 9 ? 0.2 : 0.3; /* where the name has room */
    const bool roomy = !early || plot.area.height > 12;
    if (roomy)
        plot_label(&plot, 1 - y, y, 4, 0, INFINITY_STYLE, "scri⁺");
    if (early && roomy && plot_holds(&plot, 1 - y, -y))
        plot_label(&plot, 1 - y, -y, 4, 0, INFINITY_STYLE, "scri⁻");
    plot_label(&plot, 1, 0, 0, -2, INFINITY_STYLE, "i⁰");
    return plot;
}

/* Writes the name beside the middle of the visible part of null infinity, if that part is long
 * enough. The sign is 1 for future null infinity and -1 for the past one. */
static void name_visible_infinity(const Plot *plot, int sign, const char *name)
{
    const double near =
        fmax(fmax(fmin(sign * plot->y.low, sign * plot->y.high), 0), 1 - plot->x.high);
    const double far = fmin(fmax(sign * plot->y.low, sign * plot->y.high), 1 - plot->x.low);
    const double y = (near + far) / 2;
    if (far - near > (plot->y.high - plot->y.low) / 4)
        plot_label(plot, 1 - y, sign * y, 4, 0, INFINITY_STYLE, name);
}

Plot penrose_draw_square(const Viewer *viewer, DrawContext context, Rect outer, const HeatMap *map)
{
    const PenroseSquare square = viewer->square;
    const double unit = square.side / max_int(outer.width, 2 * outer.height);
    const PenrosePoint corner = {square.centre.x - unit * (outer.width - 1) / 2,
                                 square.centre.y - unit * (outer.height - 1)};
    const Plot plot = open_plot(context, outer, corner, unit);
    plot_heat(&plot, map);
    draw_lines(viewer, &plot, true);
    name_visible_infinity(&plot, 1, "scri⁺");
    name_visible_infinity(&plot, -1, "scri⁻");
    if (plot_holds(&plot, 1, 0))
        plot_label(&plot, 1, 0, 2, 0, INFINITY_STYLE, "i⁰");
    return plot;
}

/* A framed close-up of the grid, in the bottom right corner of the room that it is given. */
static void draw_inset(const Viewer *viewer, DrawContext context, Rect room)
{
    const Rect inside = {room.x + 1, room.y + 1, room.width - 2, room.height - 2};
    const Rect area = penrose_draw_close_up(viewer, context, inside, NULL).area;
    const int width = max_int(area.width + 2, LEAST_INSET_COLUMNS);
    Pane pane = pane_open(context.canvas,
                          (Rect){room.x + room.width - width, area.y - 1, width, area.height + 2});
    write_text(&pane.title, ROLE_MUTED, "the grid");
    write_if_fits(&pane.title, ROLE_MUTED, ", closer");
}

void penrose_panel(const Viewer *viewer, DrawContext context, Rect outer)
{
    Pane pane = pane_open(context.canvas, outer);
    write_text(&pane.title, ROLE_TEXT | STYLE_BOLD, "Penrose diagram");
    Rect inside = pane.inside;
    const Plot whole = penrose_draw_whole(viewer, context, &pane, NULL);
    const int half = whole.area.height / 2;

    /* The corners right of the diagram and its labels hold the legend and the close-up. */
    if (inside.width >= half + 6 + LEGEND_COLUMNS && half > 3) {
        Writer legend = {context.canvas, inside.x + inside.width - LEGEND_COLUMNS + 1, inside.y,
                         inside.x + inside.width};
        Writer below = {context.canvas, legend.x, legend.y + 1, legend.end};
        write_text(&legend, ROLE_LEAVING, "/ Ψ4 leaves");
        write_text(&below, ROLE_INCOMING, "\\ Ψ0 comes in");
    }
    Rect corner = rect_take_right(&inside, inside.width - whole.area.width - CENTRE_COLUMNS - 2);
    rect_take_top(&corner, whole.area.y - corner.y + half);
    if (corner.width >= LEAST_INSET_COLUMNS && corner.height >= LEAST_INSET_ROWS)
        draw_inset(viewer, context, corner);
}
