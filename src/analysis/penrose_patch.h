/* A square of the Penrose diagram, sampled as by solution_weyl() but finer than the whole map. */
#pragma once

#include "analysis/penrose_map.h"

enum { PATCH_SAMPLES = 128 }; /* along each side */

/* Start from one that is zeroed but for its square, which must not reach beyond the centre. */
typedef struct {
    PenroseSquare square;
    int count;
    double values[PATCH_SAMPLES][PATCH_SAMPLES][FIELDS];
} PenrosePatch;

static inline bool penrose_patch_is_done(const PenrosePatch *patch)
{
    return patch->count == PATCH_SAMPLES * PATCH_SAMPLES;
}

/* Takes one more sample. The solution has REACH_ALL. */
void penrose_patch_extend(PenrosePatch *patch, const Solution *solution);

/* Psi_j; NaN where it is not determined or not sampled yet. */
double penrose_patch_at(const PenrosePatch *patch, int j, PenrosePoint point);
