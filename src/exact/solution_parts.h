/* What a solution is made of. Nothing outside this folder needs to know. */
#pragma once

#include "exact/solution.h"
#include "exact/superposition.h"

struct Solution {
    SplitData split;
    Superposition sum; /* not set up where a closed form serves */

    /* On null infinity: 0 for a field that is computed; else its infinity, or NaN. */
    double beyond[END_COUNT][FIELDS];
};
