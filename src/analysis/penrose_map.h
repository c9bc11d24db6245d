/* The exact Weyl scalars over the Penrose diagram or a window of it, scaled as by solution_weyl().
 *
 * The samples lie on a lattice of light rays, evenly spaced in arctan u and arctan v. The map is
 * filled one sample at a time: first every 16th ray, then every 8th, and so on. It can be drawn
 * meanwhile, from the finest of these lattices that is complete. */
#pragma once

#include "exact/solution.h"
#include "physics/penrose.h"

/* How many intervals between rays span the width of a map. */
enum { PENROSE_MAP_FOR_SCREEN = 192, PENROSE_MAP_FOR_FILE = 576 };

/* A file gets the finer map, except at large l, where that would be slow. */
static inline int penrose_resolution_for_file(int l)
{
    return l <= 16 ? PENROSE_MAP_FOR_FILE : PENROSE_MAP_FOR_SCREEN;
}

typedef struct {
    PenrosePoint centre;
    double side; /* 0 for the whole diagram */
} PenroseSquare;

/* The rays of one family that cross a map. They are counted from 0 at the time minus infinity. */
typedef struct {
    int first;
    int last;
} RaySpan;

typedef struct {
    PenroseSquare window;
    int intervals; /* between the rays of one family, over the whole diagram */
    RaySpan u;
    RaySpan v;
    int stride; /* between the rays of the finest lattice that is complete; 0 before the first */
    double (*values)[FIELDS];
    double inner[FIELDS];   /* the largest magnitude, away from where a singularity may be */
    double largest[FIELDS]; /* anywhere */
    bool has_gaps;          /* the data do not determine all values */

    int next_u; /* the rays that cross at the next sample, and the stride of its lattice */
    int next_v;
    int next_stride;
} PenroseMap;

/* Starts a map of a window that does not reach beyond the centre. False when memory is short. Call
 * penrose_map_free() in either case. */
bool penrose_map_begin(PenroseMap *map, PenroseSquare window, int resolution);
void penrose_map_free(PenroseMap *map);

static inline bool penrose_map_is_done(const PenroseMap *map)
{
    return map->stride == 1;
}

/* The number of intervals that the complete lattice would have over the whole diagram. */
static inline int penrose_map_fineness(const PenroseMap *map)
{
    return map->stride > 0 ? map->intervals / map->stride : 0;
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

/* Psi_j, or NaN where it is not determined or no lattice is complete yet. A point outside the
 * window or the diagram counts as on its edge. */
double penrose_map_at(const PenroseMap *map, int j, PenrosePoint point);
