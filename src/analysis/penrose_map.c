#include "analysis/penrose_map.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

enum { COARSEST_STRIDE = 16 };

/* How far in |u| and |v| the inner part keeps from a singular centre, and from a singular infinity.
 */
#define NEAREST 0.5
#define FARTHEST 8.0

/* The lattice is mirrored in the centre. */
static size_t index_of(int u, int v)
{
    const size_t later = (size_t)max_int(u, v);
    return later * (later + 1) / 2 + (size_t)min_int(u, v);
}

bool penrose_map_init(PenroseMap *map, int intervals)
{
    *map = (PenroseMap){.intervals = intervals, .next_stride = COARSEST_STRIDE};
    map->values = malloc((index_of(intervals, intervals) + 1) * sizeof *map->values);
    return map->values != NULL;
}

void penrose_map_free(PenroseMap *map)
{
    free(map->values);
}

static double time_of(const PenroseMap *map, int node)
{
    if (node == 0 || node == map->intervals)
        return node == 0 ? -INFINITY : INFINITY;
    return tan(M_PI * ((double)node / map->intervals - 0.5));
}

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

/* Passes over the nodes that a coarser lattice had. */
static void move_on(PenroseMap *map)
{
    const int stride = map->next_stride;
    do {
        map->next_u += stride;
        if (map->next_u > map->next_v) {
            map->next_u = 0;
            map->next_v += stride;
        }
        if (map->next_v > map->intervals) {
            map->stride = stride;
            map->next_v = map->next_stride = stride / 2;
            return;
        }
    } while (map->stride > 0 && map->next_u % map->stride == 0 && map->next_v % map->stride == 0);
}

void penrose_map_extend(PenroseMap *map, const Solution *solution)
{
    const Event event = {time_of(map, map->next_u), time_of(map, map->next_v)};
    double *weyl = map->values[index_of(map->next_u, map->next_v)];
    if (event.u < event.v) {
        solution_weyl(solution, event, weyl);
        measure(map, solution, event, weyl);
    } else { /* R^3 Psi vanishes at the centre */
        const bool known =
            solution_has_regular_centre(solution) &&
            isnan(solution_flaw(solution, 0.999 / fabs(event.u), 1.001 / fabs(event.u)));
        for (int j = 0; j < FIELDS; j++)
            weyl[j] = known ? 0 : NAN;
    }
    move_on(map);
}

double penrose_map_size(const PenroseMap *map, int j)
{
    const double inner = map->inner[j];
    return inner > 0 && map->largest[j] > 2 * inner ? inner : map->largest[j];
}

/* A share of null infinity as a position on the lattice. */
static double position_of(double share, int cells)
{
    return share < 0 ? 0 : share > 1 ? cells : share * cells;
}

double penrose_map_at(const PenroseMap *map, int j, PenrosePoint point)
{
    const int stride = map->stride;
    if (stride == 0)
        return NAN;
    const int cells = map->intervals / stride;
    const double u = position_of((1 + point.y - point.x) / 2, cells);
    const double v = position_of((1 + point.y + point.x) / 2, cells);
    const int low_u = min_int((int)u, cells - 1);
    const int low_v = min_int((int)v, cells - 1);
    double edge[2];
    for (int side = 0; side < 2; side++) {
        const double first = map->values[index_of(stride * low_u, stride * (low_v + side))][j];
        const double second =
            map->values[index_of(stride * (low_u + 1), stride * (low_v + side))][j];
        edge[side] = first + (u - low_u) * (second - first);
    }
    const double value = edge[0] + (v - low_v) * (edge[1] - edge[0]);
    if (isfinite(value))
        return value;
    return map->values[index_of(stride * (int)lround(u), stride * (int)lround(v))][j];
}
