/* The conditions at r = 1, imposed by penalty (SAT). The cylinder and null infinity take none. */
#pragma once

#include "solver/edge_data.h"
#include "solver/equations.h"

enum { RK4_STAGES = 4 };

typedef struct {
    const Problem *problem;
    GaugePoint gauge; /* at r = 1 */
    EdgeData given;
    double inflows[RK4_STAGES]; /* as planned for the stages that are left of this step */
    int stages_left;
} Boundary;

/* The stages of RK4 are not the solution at their times. A first-order run that holds them to it
 * converges at the rate 2.5 in the end (Carpenter, Gottlieb, Abarbanel and Don, 1995). This makes
 * the next four stages take the values that RK4 would give the inflow itself. */
void boundary_plan_stages(Boundary *boundary, double t, double step);

/* Sets equations->mismatch for the state y. */
void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y);
