/* The conditions at r = 1, imposed by penalty (SAT). The cylinder and null infinity take none. */
#pragma once

#include "solver/edge_data.h"
#include "solver/equations.h"
#include "solver/problem.h"

typedef struct {
    int order;
    BoundaryType type;
    Source source;
    GaugePoint gauge;
    EdgeData exact;
    double share; /* of the exact solution that is let in: 1, 0, or -1 for the echo alone */

    /* That share at r = 1. Successive stages often share their time. */
    double given_time;
    FieldPoint given;
} Boundary;

Boundary boundary_of(const Problem *problem, const Solution *solution);

/* Sets equations->mismatch for the state y. */
void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y);
