/* Gauss-Legendre quadrature, with as many nodes as a series has terms. */
#pragma once

#include "numerics/fit.h"

typedef struct {
    double x[FIT_TERMS];
    double weight[FIT_TERMS];
} GaussRule;

/* The rule on [0, 1]. */
GaussRule gauss_rule(void);
