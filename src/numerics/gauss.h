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

static inline GaussRule gauss_on(const GaussRule *unit, double low, double high)
{
    GaussRule rule;
    for (int i = 0; i < FIT_TERMS; i++) {
        rule.x[i] = low + (high - low) * unit->x[i];
        rule.weight[i] = (high - low) * unit->weight[i];
    }
    return rule;
}
