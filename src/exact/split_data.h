/* Data in two parts: their first terms on the cylinder, and a remainder. */
#pragma once

#include "exact/first_terms.h"

/* So many even samples look for the details of typed data, besides those at their landmarks. */
enum { TYPED_SCAN = 1000, MOST_SCANNED = TYPED_SCAN + FREE_COUNT * (MOST_LANDMARKS + 1) };

typedef struct {
    Data data;
    double size; /* the largest magnitude seen, as psi */
    double peak; /* the radius at which it was seen */
    size_t scanned;
    double scan[MOST_SCANNED]; /* the radii that were looked at */

    Cylinder cylinder;
    FirstTerms first;
    /* The head of [p] holds the first terms below r^p, and the low terms that are only rounding. */
    SplitSeries at_cylinder[FIRST_TERMS + 1][FREE_COUNT];

    bool regular_centre;
    SplitSeries at_centre[FREE_COUNT]; /* the head is what would be singular but is only rounding */
} SplitData;

/* The data must be set, and all else zeroed. */
void split_data_init(SplitData *split);

/* The data as psi, less their first terms below r^from. They keep their digits at every radius. */
FieldPoint split_data_at(const SplitData *split, int from, double r);
