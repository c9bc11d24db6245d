#include "export/cut_picture.h"

#include "base/array.h"
#include "export/svg_heat.h"
#include "plot/heat.h"

#define GUIDE_LINE "stroke=\"#444\" stroke-opacity=\"0.35\" stroke-dasharray=\"3 4\""
#define CURVE_LINE "stroke=\"#102868\" stroke-width=\"1.6\""

enum { RADIUS = 262, MIDDLE_X = 60 + RADIUS, MIDDLE_Y = SVG_HEADER + 28 + RADIUS };
enum {
    BAR_LEFT = 628,
    SIDE_LEFT = 776,
    SIDE_WIDTH = 270,
    SIDE_HEIGHT = 170,
    TOP = SVG_HEADER + 50
};
enum { LABELS_APART = 20 };

static double sample(const void *source, double x, double y)
{
    return space_cut_at(source, x, y);
}

static void write_circle(FILE *file, double distance, const char *fill, const char *attributes)
{
    fprintf(file, "<circle cx=\"%d\" cy=\"%d\" r=\"%.1f\" fill=\"%s\" %s/>\n", MIDDLE_X, MIDDLE_Y,
            distance * RADIUS, fill, attributes);
}

static NumberText radius_text(double radius)
{
    return isinf(radius) ? (NumberText){"∞"} : number_brief(radius, 3);
}

/* Spheres of round radii, named along the axis, where a radiating field vanishes. */
static void write_spheres(FILE *file, const CutGeometry *geometry)
{
    double last = geometry->hole;
    for (int i = 0; i < CUT_MARKS; i++) {
        const double distance = cut_distance_of_radius(geometry, cut_marks[i]);
        if (!(fmin(distance - last, 1 - distance) * RADIUS >= LABELS_APART))
            continue;
        char text[SVG_MARKUP_SIZE];
        text_format(text, sizeof text, ITALIC("R") " = %s", radius_text(cut_marks[i]).text);
        write_circle(file, distance, "none", GUIDE_LINE);
        svg_text(file, MIDDLE_X + 5, MIDDLE_Y - distance * RADIUS - 3, "start", 12, "#555", text);
        last = distance;
    }
}

static void write_edges(FILE *file, const CutGeometry *geometry)
{
    const double rim = cut_physical_radius(geometry, geometry->outer);
    char text[SVG_MARKUP_SIZE];
    fprintf(file, "<path d=\"M%d %dv%d\" " GUIDE_LINE "/>\n", MIDDLE_X, MIDDLE_Y - RADIUS - 12,
            2 * RADIUS + 24);
    svg_text(file, MIDDLE_X - 6, MIDDLE_Y - RADIUS - 6, "end", 13, "#555", ITALIC("θ") " = 0");
    write_circle(file, 1, "none", isinf(rim) ? INFINITY_LINE : EDGE_LINE);
    text_format(text, sizeof text, ITALIC("R") " = %s", radius_text(rim).text);
    svg_text(file, MIDDLE_X + 0.74 * RADIUS, MIDDLE_Y - 0.74 * RADIUS, "start", 17,
             isinf(rim) ? INFINITY_COLOUR : "#333", isinf(rim) ? "infinity" : text);

    write_circle(file, geometry->hole, "#e4e4e4", EDGE_LINE);
    svg_text(file, MIDDLE_X, MIDDLE_Y - 4, "middle", 15, "#333",
             geometry->inner < 1 ? "not in view" : "not on the grid");
    text_format(text, sizeof text, ITALIC("R") " &lt; %s",
                radius_text(cut_physical_radius(geometry, geometry->inner)).text);
    svg_text(file, MIDDLE_X, MIDDLE_Y + 16, "middle", 15, "#333", text);
}

static void write_factor(FILE *file, int top, Range x_range, const double *x, const double *y,
                         size_t count, const char *x_name, const char *y_name)
{
    Extent extent = {0};
    for (size_t i = 0; i < count; i++)
        extent_add(&extent, y[i]);
    const Range y_range = range_part(range_around(extent, false), (Range){-0.06, 1.06, false});
    const Panel panel = {SIDE_LEFT, top, SIDE_WIDTH, SIDE_HEIGHT, x_range, y_range};
    svg_axes(file, &panel, x_name, y_name, true);
    svg_curve(file, &panel, x, y, count, CURVE_LINE);
}

static void write_factors(FILE *file, const SpaceCut *cut, const char *amplitude,
                          const char *harmonic)
{
    const CutGeometry *geometry = &cut->geometry;
    double r[CUT_RINGS + 1];
    for (int i = 0; i <= CUT_RINGS; i++)
        r[i] = cut_grid_radius(geometry, geometry->hole + (1 - geometry->hole) * i / CUT_RINGS);
    write_factor(file, TOP, (Range){geometry->outer, geometry->inner, false}, r, cut->amplitude,
                 COUNT_OF(r), ITALIC("r") ", from the rim to the hole", amplitude);

    double degrees[CUT_ANGLES + 1];
    for (int i = 0; i <= CUT_ANGLES; i++)
        degrees[i] = 180.0 * i / CUT_ANGLES;
    write_factor(file, TOP + SIDE_HEIGHT + 110, (Range){0, 180, false}, degrees, cut->harmonic,
                 COUNT_OF(degrees), ITALIC("θ") " in degrees", harmonic);
}

bool cut_picture_write(FILE *file, const Settings *settings, const SpaceCut *cut, bool log,
                       bool exact)
{
    static const char *const powers[FIELDS] = {"", SUPERSCRIPT("2"), SUPERSCRIPT("3"),
                                               SUPERSCRIPT("2"), ""};
    static const char *const spins[FIELDS] = {"−2", "−1", "0", "1", "2"};
    char amplitude[SVG_MARKUP_SIZE];
    char harmonic[SVG_MARKUP_SIZE];
    char text[3 * SVG_MARKUP_SIZE];
    text_format(amplitude, sizeof amplitude, ITALIC("R") "%sΨ" SUBSCRIPT("%d"), powers[cut->field],
                FIELDS - 1 - cut->field);
    text_format(harmonic, sizeof harmonic, SUBSCRIPT("%s") ITALIC("Y") SUBSCRIPT("%d,0"),
                spins[cut->field], settings->problem.l);
    text_format(text, sizeof text, "Cut through space at " ITALIC("t") " = %s: ",
                number_brief(cut->geometry.t, 7).text);
    svg_begin(file, settings, text, exact);

    Extent extent = {0};
    extent_add(&extent, cut->size);
    const Range values = heat_range(extent, log);
    const Range unit = {-1, 1, false};
    const Panel disc = {MIDDLE_X - RADIUS, MIDDLE_Y - RADIUS, 2 * RADIUS, 2 * RADIUS, unit, unit};
    text_format(text, sizeof text, log ? "|%s %s|" : "%s %s", amplitude, harmonic);
    const bool written =
        svg_heat(file, &disc, 1.5, values, sample, cut) &&
        svg_heat_bar(file, &(Panel){BAR_LEFT, TOP, 20, 480, {0, 1, false}, values}, text);
    write_spheres(file, &cut->geometry);
    write_edges(file, &cut->geometry);
    write_factors(file, cut, amplitude, harmonic);
    svg_end(file);
    return written;
}
