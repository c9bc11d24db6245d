/* What a solution is made of. Nothing outside this folder needs to know. */
#pragma once

#include "exact/solution.h"
#include "exact/superposition.h"

struct Solution {
    SplitData split;
    Superposition sum; /* it has no tables where a closed form or a wave's integral serves */

    /* For each field on null infinity: 0 if it is computed there like anywhere else. Otherwise its
     * value, which is an infinity, or NaN if it cannot be told. */
    double on_scri[END_COUNT][FIELDS];
};
