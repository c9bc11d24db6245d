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

    /* Those data, at the last time that was asked for. Successive stages often share their time. */
    double given_time;
    FieldPoint given;
} Boundary;

/* The boundary must stay in place after. */
void boundary_init(Boundary *boundary, const Problem *problem, const Solution *solution,
                   bool less_first);

/* Sets equations->mismatch for the state y. */
void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y);
