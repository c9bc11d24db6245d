/* The inner loops of Riemann's integral (see riemann.h), built once for each instruction set. Every
 * place in a block has a sum of its own, so the bits do not depend on which set runs. */
#pragma once

#include "numerics/kernel_table.h"
#include "numerics/rule_tree.h"
#include "numerics/simd.h"
#include "physics/spin2.h"

enum { SPINS = 3 }; /* s = 0, 1 and 2 */

/* The kernels of f dx/x are sums of the powers from x^-l to x^l. A table holds f/x^2, so its
 * kernels are polynomials of degree 2l over x^(l-1). Up to SHORT_RULE_L, a rule with one block of
 * nodes is therefore exact, if it allows for a pole of the order KERNEL_POLE. */
enum { SHORT_RULE_L = (BLOCK - 1) / 2, KERNEL_POLE = SHORT_RULE_L - 1 };

/* The five integrals for one point, which is reflected in time if need be so that a <= b. */
typedef struct {
    KernelTable kernel; /* J for each s, then J' */
    int near;           /* the kernel's panel that was used last; see kernel_at_lanes() */
    int mirrored_near;  /* the same for the mirror image */
    bool inverted;      /* the variable of integration is 1 over that of the table */
    bool reversed;      /* field k has the data f_{4-k} */
    double a;
    double b;
    double r;
    double alpha0; /* signed: the (-1)^k of physical data is taken into these */
    double alpha2;
    double mirror_sign;         /* (-1)^(l+1) */
    double sums[FIELDS][BLOCK]; /* block_sum() of each row is an integral */
} Integral;

typedef struct {
    /* Adds a rule of a table's tree. */
    void (*add_rule)(Integral *integral, const Rule *rule);
    /* Adds the part of a table's piece from low to high, by Gauss's rule. */
    void (*add_fit)(Integral *integral, const Fit *fit, const GaussRule *gauss, double low,
                    double high);
} Integrand;

extern const Integrand integrand_none, integrand_baseline, integrand_avx2, integrand_avx512;
