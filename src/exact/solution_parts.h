/* What a solution is made of. Nothing outside this folder needs to know. */
#pragma once

#include "exact/solution.h"
#include "exact/superposition.h"

struct Solution {
    SplitData split;
    Superposition sum; /* it has no tables where a closed form or a wave's integral serves */

    /* What stands for a time u or v of 0. A wave has no tables that end towards the centre, and may
     * be far shorter than the grid's radius, so it takes a far smaller time than other data. */
    double on_cone;

    /* For each field on null infinity: 0 if it is computed there like anywhere else. Otherwise its
     * value, which is an infinity, or NaN if it cannot be told. */
    double on_scri[END_COUNT][FIELDS];
};
