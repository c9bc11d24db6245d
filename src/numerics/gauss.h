/* Gauss-Legendre quadrature, with as many nodes as a series has terms. */
#pragma once

#include "numerics/fit.h"

/* The most phase, in radians, through which a kernel may oscillate under one rule. The rule is
 * exact up to the degree 31, and the kernel needs about 24 of that for 13 digits. The rest is left
 * to the function that it multiplies, whose own higher terms are small. */
#define RULE_PHASE 12.0

typedef struct {
    double x[FIT_TERMS];
    double weight[FIT_TERMS];
} GaussRule;

/* The rule on [0, 1]. */
GaussRule gauss_rule(void);
