/* The exact Weyl scalars over the whole Penrose diagram, scaled as by solution_weyl(). They are
 * sampled evenly in arctan u and arctan v, from a coarse lattice to a fine one. */
#pragma once

#include "exact/solution.h"
#include "physics/penrose.h"

/* Intervals along null infinity. */
enum { PENROSE_MAP_FOR_SCREEN = 192, PENROSE_MAP_FOR_FILE = 576 };

typedef struct {
    int intervals;
    int stride; /* of the finest lattice that is whole, or 0 */
    double (*values)[FIELDS];
    double inner[FIELDS];   /* the largest magnitude, away from where a singularity may be */
    double largest[FIELDS]; /* anywhere */
    bool has_gaps;          /* the data do not determine all values */

    int next_u;
    int next_v;
    int next_stride;
} PenroseMap;

/* False when memory is short. Call penrose_map_free() in either case. */
bool penrose_map_init(PenroseMap *map, int intervals);
void penrose_map_free(PenroseMap *map);

static inline bool penrose_map_is_done(const PenroseMap *map)
{
    return map->stride == 1;
}

/* The magnitude of Psi_j that colours should span: the largest, unless a singularity would then
 * wash out the rest. */
double penrose_map_size(const PenroseMap *map, int j);

static inline bool penrose_map_overflows(const PenroseMap *map, int j)
{
    return map->largest[j] > penrose_map_size(map, j);
}

/* Takes one more sample. The solution has REACH_ALL. */
void penrose_map_extend(PenroseMap *map, const Solution *solution);

/* Psi_j, or NaN where it is not determined. A point outside the diagram counts as on its edge. */
double penrose_map_at(const PenroseMap *map, int j, PenrosePoint point);
