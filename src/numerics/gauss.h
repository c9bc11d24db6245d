/* Gauss-Legendre quadrature, with as many nodes as a series has terms. */
#pragma once

#include "numerics/fit.h"

#include <stdbool.h>

typedef struct {
    double x[FIT_TERMS];
    double weight[FIT_TERMS];
} GaussRule;

/* The rule on [0, 1]. False when memory is short. */
bool gauss_init(GaussRule *rule);
