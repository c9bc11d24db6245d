/* The cut through space as an SVG figure, beside its factors: the amplitude and the harmonic. */
#include "base/array.h"
#include "export/chart.h"
#include "export/svg_heat.h"
#include "plot/heat.h"

#define GUIDE_LINE "stroke=\"#444\" stroke-opacity=\"0.35\" stroke-dasharray=\"3 4\""

enum { RADIUS = 262, MIDDLE_X = 60 + RADIUS, MIDDLE_Y = SVG_HEADER + 28 + RADIUS };
enum { TOP = SVG_HEADER + 50, BAR_LEFT = 628 };
enum { SIDE_LEFT = 776, SIDE_WIDTH = 270, SIDE_HEIGHT = 170 }; /* the panels of the factors */
enum { SLOT_HEIGHT = 34 }; /* each slot along the axis has one sphere of a round radius */

static double sample(const void *cut, double x, double y)
{
    return space_cut_at(cut, x, y);
}

static void write_circle(FILE *file, double distance, const char *fill, const char *attributes)
{
    fprintf(file, "<circle cx=\"%d\" cy=\"%d\" r=\"%.1f\" fill=\"%s\" %s/>\n", MIDDLE_X, MIDDLE_Y,
            distance * RADIUS, fill, attributes);
}

/* Spheres of round radii, named along the axis. Each keeps to one half of its slot, so that the
 * labels have room. */
static void write_spheres(FILE *file, const SpaceCut *cut)
{
    const CutGeometry *geometry = &cut->geometry;
    const double room = 1 - geometry->hole - 6.0 / RADIUS; /* the last label keeps off the rim */
    const int slots = (int)(room * RADIUS / SLOT_HEIGHT);
    const double slot = room / slots;
    for (int i = 0; i < slots; i++) {
        const double start = geometry->hole + i * slot;
        const double radius =
            roundest_between(space_cut_radius(cut, cut_grid_radius(geometry, start + 0.1 * slot)),
                             space_cut_radius(cut, cut_grid_radius(geometry, start + 0.6 * slot)));
        if (isnan(radius)) /* the slice is null infinity */
            continue;
        const double distance = cut_distance_of_radius(geometry, grid_value(cut->place, 1, radius));
        write_circle(file, distance, "none", GUIDE_LINE);
        svg_text(file, MIDDLE_X + 5, MIDDLE_Y - distance * RADIUS - 3,
                 (Font){12, PALE_INK, ALIGN_LEFT, true}, "R = %s", svg_number(radius, 7).text);
    }
}

static void write_edges(FILE *file, const SpaceCut *cut)
{
    const CutGeometry *geometry = &cut->geometry;
    fprintf(file, "<path d=\"M%d %dv%d\" " GUIDE_LINE "/>\n", MIDDLE_X, MIDDLE_Y - RADIUS - 12,
            2 * RADIUS + 24);
    svg_text(file, MIDDLE_X - 6, MIDDLE_Y - RADIUS - 6,
             (Font){.size = 13, .colour = PALE_INK, .alignment = ALIGN_RIGHT}, "θ = 0");

    const double rim = space_cut_radius(cut, geometry->outer);
    const double x = MIDDLE_X + 0.74 * RADIUS;
    const double y = MIDDLE_Y - 0.74 * RADIUS;
    write_circle(file, 1, "none", isinf(rim) ? INFINITY_LINE : EDGE_LINE);
    if (isinf(rim))
        svg_text(file, x, y, (Font){.size = 17, .colour = INFINITY_COLOUR}, "infinity");
    else
        svg_text(file, x, y, (Font){.size = 17}, "R = %s", svg_number(rim, 3).text);

    const Font font = {.size = 15, .alignment = ALIGN_CENTRE};
    write_circle(file, geometry->hole, "#e4e4e4", EDGE_LINE);
    svg_text(file, MIDDLE_X, MIDDLE_Y - 4, font,
             geometry->inner < 1 ? "not in view" : "not on the grid");
    svg_text(file, MIDDLE_X, MIDDLE_Y + 16, font, "R < %s",
             svg_number(space_cut_radius(cut, geometry->inner), 3).text);
}

static void write_factors(FILE *file, const SpaceCut *cut, const char *amplitude,
                          const char *harmonic)
{
    const CutGeometry *geometry = &cut->geometry;
    double r[CUT_RINGS + 1]; /* ascending, from the rim inwards */
    double values[CUT_RINGS + 1];
    for (int i = 0; i <= CUT_RINGS; i++) {
        values[i] = cut->unit * cut->amplitude[CUT_RINGS - i];
        r[i] = cut_grid_radius(geometry, 1 - (1 - geometry->hole) * i / CUT_RINGS);
    }
    Panel panel = {SIDE_LEFT, TOP, SIDE_WIDTH, SIDE_HEIGHT,
                   .x = {geometry->outer, geometry->inner, false}};
    chart_write(file, panel, "r, from the rim to the hole", amplitude,
                &(Frame){.rows = COUNT_OF(r), .x = r, .values = {values}}, 1, 0);

    double degrees[CUT_ANGLES + 1];
    for (int i = 0; i <= CUT_ANGLES; i++)
        degrees[i] = 180.0 * i / CUT_ANGLES;
    panel.top += SIDE_HEIGHT + 110;
    panel.x = (Range){0, 180, false};
    chart_write(file, panel, "θ in degrees", harmonic,
                &(Frame){.rows = COUNT_OF(degrees), .x = degrees, .values = {cut->harmonic}}, 1, 0);
}

bool cut_picture_write(FILE *file, const Settings *settings, const Picture *picture)
{
    static const char *const amplitudes[FIELDS] = {"RΨ₄", "R²Ψ₃", "R³Ψ₂", "R²Ψ₁", "RΨ₀"};
    const SpaceCut *cut = picture->cut;
    const char *amplitude = amplitudes[cut->field];
    const Advice harmonic = advice_format("_{%d}Y_{%d,0}", cut->field - 2, settings->problem.l);
    const Range values = heat_range(0, cut->unit * cut->size, picture->log);
    const Range unit = {-1, 1, false};
    const Panel disc = {MIDDLE_X - RADIUS, MIDDLE_Y - RADIUS, 2 * RADIUS, 2 * RADIUS, unit, unit};
    const Advice product = advice_format("%s · %s", amplitude, harmonic.text);
    const bool written = svg_heat(file, &disc, 1.5, values, sample, cut) &&
                         svg_heat_bar(file, BAR_LEFT, TOP, values, product.text);
    write_spheres(file, cut);
    write_edges(file, cut);
    write_factors(file, cut, amplitude, harmonic.text);
    return written;
}
