/* Gauss-Legendre quadrature, with as many nodes as a series has terms. */
#pragma once

#include "numerics/fit.h"

#define RULE_PHASE 12.0 /* the most that a kernel may oscillate under one rule */

typedef struct {
    double x[FIT_TERMS];
    double weight[FIT_TERMS];
} GaussRule;

/* The rule on [0, 1]. */
GaussRule gauss_rule(void);
