/* How far a step goes. */
#pragma once

#include "solver/problem.h"

/* The problem's Courant number, with AUTOMATIC resolved for a grid of this smallest spacing. */
double timestep_cfl(const Problem *problem, double spacing);

/* cfl h / max(1, fastest characteristic speed) */
double timestep_size(double gauge, double cfl, double spacing, double t);

/* Where a step of about `size` from t ends. Steps divide the way to I+ evenly, since a sliver would
 * put a stage next to the singular point, and go at most half the way to where a run must end. */
double timestep_end(double gauge, double t, double size);
