/* The exact Weyl scalars over the whole Penrose diagram, scaled as by solution_weyl(). They are
 * sampled evenly in arctan u and arctan v, from a coarse lattice to a fine one. */
#pragma once

#include "exact/solution.h"
#include "physics/penrose.h"

/* Intervals along null infinity. */
enum { PANORAMA_FOR_SCREEN = 192, PANORAMA_FOR_FILE = 576 };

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
} Panorama;

/* False when memory is short. Call panorama_free() in either case. */
bool panorama_init(Panorama *panorama, int intervals);
void panorama_free(Panorama *panorama);

static inline bool panorama_is_done(const Panorama *panorama)
{
    return panorama->stride == 1;
}

/* The magnitude of Psi_j that colours should span: the largest, unless a singularity would then
 * wash out the rest. */
double panorama_size(const Panorama *panorama, int j);

static inline bool panorama_overflows(const Panorama *panorama, int j)
{
    return panorama->largest[j] > panorama_size(panorama, j);
}

/* Takes one more sample. The solution has REACH_ALL. */
void panorama_extend(Panorama *panorama, const Solution *solution);

/* Psi_j, or NaN where it is not determined. A point outside the diagram counts as on its edge. */
double panorama_at(const Panorama *panorama, int j, PenrosePoint point);
