/* What a solution is made of. Nothing outside this folder needs to know. */
#pragma once

#include "exact/riemann.h"
#include "exact/solution.h"

struct Solution {
    Data data;
    DataTable table;
    Riemann riemann;       /* not set up where a closed form serves */
    int vanishing;         /* the data go to 0 at least like r to this power: 0, 1 or 2 */
    bool faint;            /* that holds only up to a remainder that no grid can see */
    bool diverges[FIELDS]; /* on null infinity */
};
