/* The polynomials in the kernel of an integral, as a table that makes the cost of a value
 * independent of their degree.
 *
 * Their argument x lies from -1 to 1. The table is over the "depth" 1 - x instead, which keeps its
 * digits near x = 1, where the polynomials are steepest. A polynomial of degree n oscillates like
 * cos(n angle), where x = cos(angle). So the table has a Chebyshev series for each of a number of
 * panels that are equally wide in that angle. A low degree needs only one. */
#pragma once

#include "numerics/fit.h"

#include <stdbool.h>

typedef struct {
    Fit *panels;
    int count;
} KernelTable;

/* Covers the depths up to 2 with `all_angles`, and otherwise those up to 1. False when memory is
 * short; call kernel_table_free() in either case. */
bool kernel_table_init(KernelTable *table, int degree, bool all_angles, FitSource *source,
                       const void *context);
void kernel_table_free(KernelTable *table);

/* The angle whose cosine is 1 - depth. A depth that rounding has put outside 0 to 2 is allowed. */
double kernel_angle(double depth);
