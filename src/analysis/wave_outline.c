/* At t = 0 the part of a wave with the time u lies at r = L/|u - T0|, where T0 and L are the
 * placement. If it has the frequency w, it turns by k = w (u - T0)^2/L per unit of r. A scheme of
 * order p gets its phase wrong by about k (k/N)^p, so a part of height a needs a number of
 * intervals N in proportion to (a k^(p+1))^(1/p). A small L crowds the early parts towards r = 0,
 * and a large one makes all parts short against the grid; the best L lies between. */
#include "analysis/wave_outline.h"

#include "numerics/gauss.h"

#include <math.h>
#include <stdlib.h>

/* Of the peak of h' or h'': less than a dot of any plot. */
#define LEAST_HEIGHT 1e-3
/* Likewise. A lower part earns no warning even if a run gets it all wrong. */
#define RESOLVED_HEIGHT 0.02
/* Of the strain's size. A slow tail is followed only until it is too small for a warning. */
#define LEAST_DRIFT 0.015
/* The radius is sought within this factor of the signal's length, either way. */
#define RADIUS_RANGE 100.0

enum { USUAL_ORDER = 4 }; /* The placement does not depend on the operator. */
enum { SEARCH_STEPS = 30 };

/* One piece of the strain's table, at the nodes of a Gauss rule. */
typedef struct {
    double u[FIT_TERMS];
    double weight[FIT_TERMS];
    double h[FIT_TERMS][FIT_CHANNELS]; /* h less its last value, and its derivatives */
    double largest[JET_TERMS];
} PieceNodes;

static size_t piece_count(const Strain *strain)
{
    return strain->sides[END_PAST].table.count + strain->sides[END_FUTURE].table.count;
}

/* Samples as much of a piece as lies between two times. False if none of it does. */
static bool sample_piece(const Strain *strain, size_t index, const GaussRule *rule, double from,
                         double to, PieceNodes *nodes)
{
    const size_t past = strain->sides[END_PAST].table.count;
    const StrainSide *side = &strain->sides[index < past ? END_PAST : END_FUTURE];
    const Fit *fit = &side->table.pieces[index < past ? index : index - past].fit;
    from = fmax(from, index < past ? -fit->high : fit->low);
    to = fmin(to, index < past ? -fit->low : fit->high);
    *nodes = (PieceNodes){0};
    for (int i = 0; i < FIT_TERMS && from < to; i++) {
        nodes->u[i] = from + (to - from) * rule->x[i];
        nodes->weight[i] = (to - from) * rule->weight[i];
        fit_at(fit, fabs(nodes->u[i]), nodes->h[i]);
        nodes->h[i][0] += side->limit - strain->sides[END_FUTURE].limit;
        for (int d = 0; d < JET_TERMS; d++)
            nodes->largest[d] = fmax(nodes->largest[d], fabs(nodes->h[i][d]));
    }
    return from < to;
}

static void add_part(WaveOutline *outline, const PieceNodes *nodes, const double peak[JET_TERMS],
                     double size)
{
    WavePart part = {INFINITY, -INFINITY, 0, sqrt(nodes->largest[3] / nodes->largest[1])};
    for (int i = 0; i < FIT_TERMS; i++) {
        const double *h = nodes->h[i];
        const double height = fmax(fabs(h[1]) / peak[1], fabs(h[2]) / peak[2]);
        if (height > LEAST_HEIGHT || fabs(h[0]) > LEAST_DRIFT * size)
            outline->end = fmax(outline->end, nodes->u[i] + nodes->weight[i]);
        if (height > RESOLVED_HEIGHT)
            part = (WavePart){fmin(part.from, nodes->u[i]), fmax(part.to, nodes->u[i]),
                              fmax(part.height, height), part.frequency};
    }
    if (part.height > 0)
        outline->parts[outline->count++] = part;
}

bool wave_outline_init(WaveOutline *outline, const Strain *strain, Error *error)
{
    const size_t pieces = piece_count(strain);
    *outline = (WaveOutline){.parts = malloc(pieces * sizeof(WavePart)), .end = -INFINITY};
    if (!outline->parts)
        return OUT_OF_MEMORY(error);
    const GaussRule rule = gauss_rule();
    PieceNodes nodes;
    double peak[JET_TERMS] = {0};
    for (size_t i = 0; i < pieces; i++) {
        sample_piece(strain, i, &rule, -INFINITY, INFINITY, &nodes);
        for (int d = 0; d < JET_TERMS; d++)
            peak[d] = fmax(peak[d], nodes.largest[d]);
    }
    for (size_t i = 0; i < pieces && peak[1] > 0; i++)
        if (sample_piece(strain, i, &rule, -INFINITY, INFINITY, &nodes))
            add_part(outline, &nodes, peak, strain->size);
    return true;
}

void wave_outline_free(WaveOutline *outline)
{
    free(outline->parts);
}

/* The part's radians per unit of r if the grid had this placement, given in the outline's units. */
static double wavenumber(const WavePart *part, Placement place)
{
    const double distance = fmax(fabs(part->from - place.origin), fabs(part->to - place.origin));
    return part->frequency * distance * distance / place.radius;
}

static double difficulty(const WaveOutline *outline, Placement place, int order)
{
    double worst = 0;
    for (size_t i = 0; i < outline->count; i++) {
        const WavePart *part = &outline->parts[i];
        worst = fmax(worst, part->height * gsl_pow_int(wavenumber(part, place), order + 1));
    }
    return pow(worst, 1.0 / order);
}

double wave_difficulty(const WaveOutline *outline, int order)
{
    return difficulty(outline, UNIT_PLACEMENT, order);
}

/* The difficulty is convex in the logarithm of the radius, so a search by thirds finds its least.
 */
static double best_radius(const WaveOutline *outline)
{
    double length = 0;
    for (size_t i = 0; i < outline->count; i++)
        length = fmax(length, outline->end - outline->parts[i].from);
    double low = length / RADIUS_RANGE;
    double high = length * RADIUS_RANGE;
    for (int step = 0; step < SEARCH_STEPS; step++) {
        const double third = cbrt(high / low);
        const Placement small = {outline->end + low * third, low * third};
        const Placement large = {outline->end + high / third, high / third};
        if (difficulty(outline, small, USUAL_ORDER) < difficulty(outline, large, USUAL_ORDER))
            high = large.radius;
        else
            low = small.radius;
    }
    return low;
}

Placement wave_best_placement(const WaveOutline *outline, Placement used, Placement wanted)
{
    if (outline->count == 0)
        return (Placement){isnan(wanted.origin) ? 0 : wanted.origin,
                           isnan(wanted.radius) ? 1 : wanted.radius};
    const double end = user_time(used, outline->end);
    Placement best = wanted;
    if (isnan(best.radius)) {
        /* With a given origin, the largest radius that keeps the whole wave on the grid is best. */
        const double radius =
            wanted.origin > end ? wanted.origin - end : used.radius * best_radius(outline);
        best.radius = number_round(radius, radius, floor);
    }
    if (isnan(best.origin))
        best.origin = number_round(end + best.radius, best.radius, ceil);
    return best;
}

FinestPart wave_finest_part(const WaveOutline *outline, double least_height)
{
    FinestPart finest = {0};
    for (size_t i = 0; i < outline->count; i++) {
        const WavePart *part = &outline->parts[i];
        const double k = wavenumber(part, UNIT_PLACEMENT);
        const double r = 1 / fmax(fabs(part->from), fabs(part->to));
        if (part->height > least_height && r < 1 && k > finest.wavenumber)
            finest = (FinestPart){r, k};
    }
    return finest;
}

static WaveShare measure_between(const Strain *strain, double from, double to)
{
    const GaussRule rule = gauss_rule();
    WaveShare share = {0, 0};
    PieceNodes nodes;
    for (size_t i = 0; i < piece_count(strain); i++) {
        if (!sample_piece(strain, i, &rule, from, to, &nodes))
            continue;
        share.strain = fmax(share.strain, nodes.largest[0] / strain->size);
        for (int node = 0; node < FIT_TERMS; node++)
            share.energy += nodes.weight[node] * gsl_pow_2(nodes.h[node][1] / strain->size);
    }
    return share;
}

WaveShare wave_share_between(const Strain *strain, double from, double to)
{
    if (strain->size == 0)
        return (WaveShare){0, 0};
    WaveShare share = measure_between(strain, from, to);
    share.energy /= measure_between(strain, -INFINITY, INFINITY).energy;
    return share;
}
