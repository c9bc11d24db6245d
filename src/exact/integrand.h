/* The inner loops of Riemann's integral (see riemann.h), built once for each instruction set. Every
 * place in a block has a sum of its own, so the bits do not depend on which one runs. */
#pragma once

#include "numerics/gauss.h"
#include "numerics/kernel_table.h"
#include "numerics/simd.h"
#include "physics/spin2.h"

enum { SPINS = 3 }; /* s = 0, 1 and 2 */
enum { GAUSS_BLOCKS = FIT_TERMS / BLOCK };

/* Nodes, and the data there times the weights for dx/x. */
typedef struct {
    double x[BLOCK];
    double inverse[BLOCK];
    double f[FIELDS][BLOCK];
} NodeBlock;

/* The kernels are sums of the powers from x^-l to x^l. Up to this l, one block of values fixes
 * them.
 */
enum { CONDENSED_MAX_L = (BLOCK - 1) / 2 };

typedef struct {
    NodeBlock gauss[GAUSS_BLOCKS];
    /* Gives the same integrals up to CONDENSED_MAX_L. The intervals of an octave share its nodes,
     * and so one evaluation of the kernels. */
    NodeBlock condensed;
} Nodes;

/* The integrals for one point, turned so that a <= b. */
typedef struct {
    KernelTable kernel; /* J for each s, then J' */
    int near;           /* see kernel_at_lanes() */
    bool inverted;      /* the variable of integration is 1 over that of the nodes */
    bool reversed;      /* field k has the data f_{4-k} */
    double a;
    double b;
    double r;
    double alpha0; /* signed: the (-1)^k of physical data is taken into these */
    double alpha2;
    double sum[FIELDS];
} Integral;

/* A fit holds f/x^2, and a rule is that on [0, 1]. */
typedef struct {
    /* Nodes to keep, on an interval that spans no more than an octave. */
    void (*place)(Nodes *nodes, const Fit *fit, const GaussRule *rule, double low, double high);
    /* Nodes to use once. */
    void (*place_gauss)(NodeBlock blocks[GAUSS_BLOCKS], const Fit *fit, const GaussRule *rule,
                        double low, double high);
    void (*add)(Integral *integral, const NodeBlock *const *blocks, size_t count);
} Integrand;

extern const Integrand integrand_none, integrand_baseline, integrand_avx2, integrand_avx512;
