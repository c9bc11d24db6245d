/* The conditions at r = 1, imposed by penalty (SAT). The cylinder and null infinity take none. */
#pragma once

#include "solver/equations.h"
#include "solver/problem.h"

typedef struct {
    int order;
    BoundaryType type;
    Source source;
    const Data *data;
    GaugePoint gauge;

    /* The closed form at r = 1, or zeros. Successive stages often share their time. */
    double given_time;
    FieldPoint given;
} Boundary;

Boundary boundary_of(const Problem *problem, const Data *data);

/* Sets equations->mismatch for the state y. */
void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y);
