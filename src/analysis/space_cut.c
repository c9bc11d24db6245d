#include "analysis/space_cut.h"

#include "analysis/between.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

/* The disc squeezes all of space into the radius 1: the physical radius R lies at a depth below the
 * rim that is proportional to 1/(R + 1). As the slice nears null infinity, the grid's boundary
 * moves out to large R and the hole would fill the disc. So the hole stops growing at LARGEST_HOLE,
 * and the scale stretches instead. */
#define FIRST_HOLE 0.28 /* at t = 0 */
#define LARGEST_HOLE 0.7

enum { INITIAL_SAMPLES = 256, BISECTIONS = 40 };

static double initial_amplitude(const Solution *solution, double r, int k, const double phi[FIELDS])
{
    const double value = physical_amplitude(solution_data(solution)->gauge, 0, r, k, phi[k]).value;
    return isfinite(value) ? fabs(value) : 0;
}

void cut_basis_init(CutBasis *basis, const Solution *solution)
{
    const int l = solution_data(solution)->mode.l;
    memset(basis, 0, sizeof *basis);
    basis->place = solution_data(solution)->place;
    for (int k = 0; k < FIELDS; k++) {
        for (int i = 0; i <= CUT_ANGLES / 2; i++) {
            /* With m = 0, the harmonic is even or odd about the equator. */
            const double value = physical_harmonic(l, k - 2, M_PI * i / CUT_ANGLES);
            basis->harmonic[k][CUT_ANGLES - i] = (l + k) % 2 ? -value : value;
            basis->harmonic[k][i] = value;
            basis->largest_harmonic[k] = fmax(basis->largest_harmonic[k], fabs(value));
        }
    }
    for (int i = 1; i <= INITIAL_SAMPLES; i++) {
        const double r = (double)i / INITIAL_SAMPLES;
        double phi[FIELDS];
        solution_at(solution, 0, r, phi);
        for (int k = 0; k < FIELDS; k++)
            basis->initial[k] = fmax(basis->initial[k], initial_amplitude(solution, r, k, phi));
    }
}

/* The distance of the radius r from the middle of the disc, when all of the slice is in view. */
static double whole_distance(double gauge, double t, double r)
{
    const double inverse = physical_inverse_radius(gauge, t, r);
    const double boundary = physical_inverse_radius(gauge, t, 1);
    const double ratio = boundary > 0 ? inverse / boundary : r; /* its limit on null infinity */
    /* Over 1 + 1/R, both of these are multiples of 1/(R + 1). The first puts R = 1 on FIRST_HOLE,
     * and the second puts the grid's boundary on LARGEST_HOLE. */
    const double usual = 2 * (1 - FIRST_HOLE) * inverse;
    const double stretched = (1 - LARGEST_HOLE) * ratio * (1 + boundary);
    return 1 - fmax(usual, stretched) / (1 + inverse);
}

CutGeometry cut_geometry(double gauge, double t, double low, double high)
{
    const double edge = gauge_inner_edge(gauge, t);
    return (CutGeometry){gauge, t, whole_distance(gauge, t, 1), high > edge ? high : 1,
                         fmax(low, edge)};
}

/* The part of the whole disc that is in view, and is stretched to run from the hole to the rim. */
typedef struct {
    double start;
    double length;
} Stretch;

static Stretch stretch_of(const CutGeometry *geometry)
{
    const double start = whole_distance(geometry->gauge, geometry->t, geometry->inner);
    return (Stretch){start, whole_distance(geometry->gauge, geometry->t, geometry->outer) - start};
}

static double share_of(const CutGeometry *geometry, Stretch stretch, double r)
{
    return (whole_distance(geometry->gauge, geometry->t, r) - stretch.start) / stretch.length;
}

double cut_distance(const CutGeometry *geometry, double r)
{
    return geometry->hole + (1 - geometry->hole) * share_of(geometry, stretch_of(geometry), r);
}

/* Bisects for the r in view at which a rising function has the value. If it has it nowhere, that
 * gives the nearer end. */
static double solve(const CutGeometry *geometry, double (*rising)(const CutGeometry *, double),
                    double value)
{
    double low = geometry->outer;
    double high = geometry->inner;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        if (rising(geometry, middle) < value)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

static double depth(const CutGeometry *geometry, double r)
{
    return 1 - cut_distance(geometry, r);
}

static double inverse_radius(const CutGeometry *geometry, double r)
{
    return physical_inverse_radius(geometry->gauge, geometry->t, r);
}

double cut_physical_radius(const CutGeometry *geometry, double r)
{
    return 1 / inverse_radius(geometry, r);
}

double cut_grid_radius(const CutGeometry *geometry, double distance)
{
    return solve(geometry, depth, 1 - distance);
}

double cut_distance_of_radius(const CutGeometry *geometry, double radius)
{
    if (1 / radius < inverse_radius(geometry, geometry->outer) ||
        1 / radius > inverse_radius(geometry, geometry->inner))
        return NAN;
    return cut_distance(geometry, solve(geometry, inverse_radius, 1 / radius));
}

void space_cut_init(SpaceCut *cut, const CutBasis *basis, CutGeometry geometry,
                    const Snapshot *slice, int field)
{
    const Stretch stretch = stretch_of(&geometry);
    cut->geometry = geometry;
    cut->field = field;
    cut->place = basis->place;
    cut->unit = user_value(basis->place, -abs(2 - field), 1);
    cut->harmonic = basis->harmonic[field];
    double largest = basis->initial[field];
    /* The grid's points run from the rim to the hole. Each one fills the rings between itself and
     * the point before it, on a straight line. */
    double last_position = NAN;
    double last_value = NAN;
    int ring = CUT_RINGS;
    for (size_t i = 0; i < slice->points && ring >= 0; i++) {
        const double r = slice->r[i];
        const double position = CUT_RINGS * share_of(&geometry, stretch, r);
        const double value =
            physical_amplitude(geometry.gauge, geometry.t, r, field, slice->phi[field].values[i])
                .value;
        if (!isfinite(value)) /* the rings there take the value of the next point */
            continue;
        for (; ring >= 0 && ring >= position; ring--) {
            const double share = (ring - position) / (last_position - position);
            cut->amplitude[ring] = isfinite(share) ? value + share * (last_value - value) : value;
            largest = fmax(largest, fabs(cut->amplitude[ring]));
        }
        last_position = position;
        last_value = value;
    }
    for (; ring >= 0; ring--)
        cut->amplitude[ring] = last_value;
    cut->height = largest;
    cut->size = largest * basis->largest_harmonic[field];
}

/* Copies the rings, and spreads each maximum of the magnitude over `reach` rings to either side. */
static void thicken_crests(const double *thin, double *thick, int reach)
{
    memcpy(thick, thin, (CUT_RINGS + 1) * sizeof *thick);
    for (int crest = 1; crest < CUT_RINGS; crest++) {
        const double height = fabs(thin[crest]);
        if (!(height > fabs(thin[crest - 1]) && height >= fabs(thin[crest + 1])))
            continue;
        for (int i = max_int(crest - reach, 0); i <= min_int(crest + reach, CUT_RINGS); i++)
            if (height > fabs(thick[i]))
                thick[i] = thin[crest];
    }
}

/* Takes a moving average over the width, from running sums. Crests are first made wider than that,
 * so that they keep their height. */
void space_cut_coarsen(SpaceCut *cut, double width)
{
    const int reach = (int)(width / 2 / (1 - cut->geometry.hole) * CUT_RINGS);
    double sums[CUT_RINGS + 2] = {0};
    thicken_crests(cut->amplitude, sums + 1, 3 * reach / 2);
    for (int i = 0; i <= CUT_RINGS; i++)
        sums[i + 1] += sums[i];
    for (int i = 0; i <= CUT_RINGS; i++) {
        const int near = min_int(reach, min_int(i, CUT_RINGS - i));
        cut->amplitude[i] = (sums[i + near + 1] - sums[i - near]) / (2 * near + 1);
    }
}

double space_cut_at(const SpaceCut *cut, double x, double y)
{
    const double hole = cut->geometry.hole;
    const double distance = sqrt(x * x + y * y);
    if (!(distance >= hole && distance <= 1))
        return NAN;
    const double ring = (distance - hole) / (1 - hole) * CUT_RINGS;
    const double angle = acos(fmax(-1, fmin(y / distance, 1))) / M_PI * CUT_ANGLES;
    const double amplitude = value_between(cut->amplitude, between_even(ring, 0, CUT_RINGS));
    return amplitude * value_between(cut->harmonic, between_even(angle, 0, CUT_ANGLES)) * cut->unit;
}

Accuracy space_cut_accuracy(const SpaceCut *cut, const Run *run, const Snapshot *slice)
{
    Accuracy accuracy = {IN_CUT, 1U << cut->field, .low = cut->geometry.outer,
                         .high = cut->geometry.inner};
    accuracy_add_snapshot(&accuracy, run, slice);
    accuracy.columns[cut->field].size = cut->height; /* which is what the colours span */
    return accuracy;
}
