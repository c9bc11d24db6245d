/* The inner loops of Riemann's integral (see riemann.h), built once for each instruction set. Every
 * node has a sum of its own, so the bits do not depend on which one runs. */
#pragma once

#include "numerics/gauss.h"
#include "physics/spin2.h"

#include <math.h>

enum { SPINS = 3 }; /* s = 0, 1 and 2 */

/* Gauss nodes with their weights for dx/x, and the data there. */
typedef struct {
    double x[FIT_TERMS];
    double inverse[FIT_TERMS];
    double weight[FIT_TERMS];
    double f[FIELDS][FIT_TERMS];
} Nodes;

/* J for each s, then J', over the depth: 1 minus their argument. The panels are even in the angle
 * whose cosine that argument is, as the zeros are. */
typedef struct {
    Fit *panels;
    int count;
} RiemannKernel;

static inline double kernel_angle(double depth)
{
    return 2 * asin(sqrt(fmin(fmax(depth / 2, 0), 1)));
}

/* The integrals for one point, turned so that a <= b. */
typedef struct {
    RiemannKernel kernel;
    bool inverted; /* the variable of integration is 1 over that of the nodes */
    bool reversed; /* field k has the data f_{4-k} */
    double a;
    double b;
    double r;
    double alpha0; /* signed: the (-1)^k of physical data is taken into these */
    double alpha2;
    double sum[FIELDS][FIT_TERMS];
} Integral;

typedef struct {
    /* From a fit of f/x^2, and the rule on [0, 1]. */
    void (*place)(Nodes *nodes, const Fit *fit, const GaussRule *rule, double low, double high);
    void (*add)(Integral *integral, const Nodes *nodes);
} Integrand;

extern const Integrand integrand_none, integrand_baseline, integrand_avx2, integrand_avx512;
