/* The kernels k_j of a wave's integral (see wave.h), and their derivatives by x.
 *
 * By Rodrigues' formula, each derivative of k_j is again a Jacobi polynomial, times powers of 1 - x
 * and 1 + x. Only the polynomial is tabled. The powers are applied to it afterwards, so that a
 * kernel keeps its digits beside its zeros at the ends, which null infinity magnifies. */
#pragma once

#include "base/array.h"
#include "numerics/kernel_table.h"
#include "physics/spin2.h"

enum { OUTER_PARTS = 3 }; /* the integrations by parts in the outer form; no kernel has more */

/* The five kernels that are left after `parts` integrations by parts. */
typedef struct {
    int l;
    int parts;
    KernelTable polynomials;
    double at_v[OUTER_PARTS][FIELDS]; /* the lower derivatives of k_j at x = 1, for the bracket */
} WaveKernel;

/* The power of 1 - x in that derivative of k_j. The power of 1 + x is the same for 4 - j. */
static inline int wave_kernel_power(int parts, int j)
{
    return max_int(j - parts, 0);
}

/* False when memory is short; free the table of polynomials in either case. */
bool wave_kernel_init(WaveKernel *kernel, int l, int parts);

/* That derivative of k_j at x, without its powers of 1 - x and 1 + x. */
double wave_kernel_polynomial(const WaveKernel *kernel, int j, double x);
