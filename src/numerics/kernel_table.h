/* The polynomials in the kernel of an integral, as a table that makes the cost of a value
 * independent of their degree. They are functions of the depth: 1 minus their argument, which lies
 * from -1 to 1. The panels are even in the angle whose cosine that argument is, as the zeros are.
 */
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

double kernel_angle(double depth);
