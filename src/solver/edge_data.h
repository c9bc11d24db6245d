/* The exact solution at r = 1, as a boundary condition needs it at every stage. */
#pragma once

#include "exact/solution.h"
#include "numerics/lazy_chebyshev.h"

typedef struct {
    const Solution *solution;
    LazyChebyshev series; /* over a = 1 - kappa t, where there is no closed form */
} EdgeData;

EdgeData edge_data_of(const Solution *solution);

FieldPoint edge_data_at(EdgeData *edge, double t);
