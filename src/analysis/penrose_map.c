#include "analysis/penrose_map.h"

#include "analysis/between.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

enum { COARSEST_STRIDE = 16 };

/* Samples count towards `inner` only where |u| and |v| exceed NEAREST, if the centre is singular,
 * and only where they are below FARTHEST, if null infinity is. */
#define NEAREST 0.5
#define FARTHEST 8.0

/* Colours span only `inner` if the largest value is more than this many times as large. */
#define WASHING_OUT 2.0

/* The data at the radius r arrive at the centre at |u| = 1/r. A flaw within this share of that
 * radius leaves the value there unknown. */
#define FLAW_MARGIN 1e-3

/* Where the ray of constant u through a point lies among all such rays, from 0 to 1. */
static double u_share(PenrosePoint point)
{
    return (1 + point.y - point.x) / 2;
}

static double v_share(PenrosePoint point)
{
    return (1 + point.y + point.x) / 2;
}

/* The rays of one family that cross the window, rounded outwards to the coarsest lattice. `middle`
 * is the u_share() or v_share() of the window's centre. */
static RaySpan rays_across(const PenroseMap *map, double middle)
{
    const double reach = map->window.side > 0 ? map->window.side / 2 : 1;
    const int cells = map->intervals / COARSEST_STRIDE;
    return (RaySpan){COARSEST_STRIDE * max_int((int)floor((middle - reach) * cells), 0),
                     COARSEST_STRIDE * min_int((int)ceil((middle + reach) * cells), cells)};
}

/* A node with u > v lies beyond the centre, and takes the values of its mirror image. */
static size_t index_of(const PenroseMap *map, int u, int v)
{
    return (size_t)(max_int(u, v) - map->v.first) * (size_t)(map->u.last - map->u.first + 1) +
           (size_t)(min_int(u, v) - map->u.first);
}

bool penrose_map_begin(PenroseMap *map, PenroseSquare window, int resolution)
{
    const double width = window.side > 0 ? window.side : 1;
    *map =
        (PenroseMap){.window = window,
                     .intervals = COARSEST_STRIDE * (int)ceil(resolution / width / COARSEST_STRIDE),
                     .next_stride = COARSEST_STRIDE};
    map->u = rays_across(map, u_share(window.centre));
    map->v = rays_across(map, v_share(window.centre));
    map->next_u = map->u.first;
    map->next_v = map->v.first;
    map->values = malloc((index_of(map, map->u.last, map->v.last) + 1) * sizeof *map->values);
    return map->values != NULL;
}

void penrose_map_free(PenroseMap *map)
{
    free(map->values);
}

static double time_of(const PenroseMap *map, int ray)
{
    if (ray == 0 || ray == map->intervals)
        return ray == 0 ? -INFINITY : INFINITY;
    return tan(M_PI * ((double)ray / map->intervals - 0.5));
}

/* Lets a sample count towards the map's sizes. Psi_j is made from the field 4 - j. Whether it is
 * infinite on past null infinity is judged by its mirror image in time, the field j. */
static void measure(PenroseMap *map, const Solution *solution, Event event,
                    const double weyl[FIELDS])
{
    const double near = fmin(fabs(event.u), fabs(event.v));
    const double far = fmax(fabs(event.u), fabs(event.v));
    const bool at_centre = near < NEAREST && !solution_has_regular_centre(solution);
    for (int j = 0; j < FIELDS; j++) {
        const bool at_infinity =
            isinf(far) || (far > FARTHEST && (solution_is_infinite(solution, j) ||
                                              solution_is_infinite(solution, 4 - j)));
        map->has_gaps = map->has_gaps || isnan(weyl[j]);
        map->largest[j] = fmax(map->largest[j], fabs(weyl[j]));
        if (!at_centre && !at_infinity && isfinite(weyl[j]))
            map->inner[j] = fmax(map->inner[j], fabs(weyl[j]));
    }
}

/* Whether the next node is the corner of a cell that reaches into the window. The rays cover twice
 * its area, since they run diagonally. The test has 1% of a cell to spare, for rounding. */
static bool next_is_in_view(const PenroseMap *map)
{
    const PenroseSquare window = map->window;
    const double x = (double)(map->next_v - map->next_u) / map->intervals;
    const double y = (double)(map->next_v + map->next_u) / map->intervals - 1;
    const double cell = 2.0 * map->next_stride / map->intervals; /* from corner to corner */
    return window.side == 0 || fmax(fabs(x - window.centre.x), fabs(y - window.centre.y)) <=
                                   window.side / 2 + 1.01 * cell;
}

static bool next_is_sampled(const PenroseMap *map)
{
    return map->stride > 0 && map->next_u % map->stride == 0 && map->next_v % map->stride == 0;
}

/* Goes to the next node of the lattice, or after its last to the first of a finer one. */
static void step(PenroseMap *map)
{
    map->next_u += map->next_stride;
    if (map->next_u > min_int(map->u.last, map->next_v)) {
        map->next_u = map->u.first;
        map->next_v += map->next_stride;
    }
    if (map->next_v > map->v.last) {
        map->next_v = map->v.first;
        map->stride = map->next_stride;
        map->next_stride /= 2;
    }
}

void penrose_map_extend(PenroseMap *map, const Solution *solution)
{
    const Event event = {time_of(map, map->next_u), time_of(map, map->next_v)};
    double *weyl = map->values[index_of(map, map->next_u, map->next_v)];
    if (event.u < event.v) {
        solution_weyl(solution, event, weyl);
        measure(map, solution, event, weyl);
    } else { /* R^3 Psi vanishes at the centre, unless a flaw of the data arrives there */
        const bool known = solution_has_regular_centre(solution) &&
                           isnan(solution_flaw(solution, (1 - FLAW_MARGIN) / fabs(event.u),
                                               (1 + FLAW_MARGIN) / fabs(event.u)));
        for (int j = 0; j < FIELDS; j++)
            weyl[j] = known ? 0 : NAN;
    }
    do
        step(map);
    while (!penrose_map_is_done(map) && (next_is_sampled(map) || !next_is_in_view(map)));
}

double penrose_map_size(const PenroseMap *map, int j)
{
    const double inner = map->inner[j];
    return inner > 0 && map->largest[j] > WASHING_OUT * inner ? inner : map->largest[j];
}

/* A u_share() or a v_share() among the rays of the complete lattice, counted by stride. */
static Between locate(const PenroseMap *map, RaySpan rays, double share)
{
    return between_even(share * penrose_map_fineness(map), rays.first / map->stride,
                        rays.last / map->stride);
}

static double node_value(const PenroseMap *map, int j, size_t u, size_t v)
{
    return map->values[index_of(map, (int)u * map->stride, (int)v * map->stride)][j];
}

/* Clamps a coordinate to the window. A width of 0 stands for the whole diagram. */
static double within(double value, double middle, double width)
{
    return width > 0 ? fmin(fmax(value, middle - width / 2), middle + width / 2) : value;
}

double penrose_map_at(const PenroseMap *map, int j, PenrosePoint point)
{
    if (map->stride == 0)
        return NAN;
    point.x = within(point.x, map->window.centre.x, map->window.side);
    point.y = within(point.y, map->window.centre.y, map->window.side);
    const Between u = locate(map, map->u, u_share(point));
    const Between v = locate(map, map->v, v_share(point));
    return interpolate(
        interpolate(node_value(map, j, u.from, v.from), node_value(map, j, u.to, v.from), u.share),
        interpolate(node_value(map, j, u.from, v.to), node_value(map, j, u.to, v.to), u.share),
        v.share);
}
