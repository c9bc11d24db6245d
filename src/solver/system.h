/* The method of lines: a problem as a system of ordinary differential equations. */
#pragma once

#include "solver/boundary.h"

typedef struct {
    Data data;
    Grid grid;
    Equations equations;
    Boundary boundary;
    Kernel *kernel;
    Tiling tiling;
    int order;
    double edge; /* the inner radius for which equations.gauge is filled */
} System;

/* The system must be zeroed before, and stay in place after. Call system_free() in either case. */
bool system_init(System *system, const Problem *problem, Error *error);
void system_free(System *system);

Ode system_ode(System *system);

/* Call before each step. The grid starts to move at t = 1, where the time alone does not tell the
 * last stage of one step from the first stage of the next. */
void system_begin_step(System *system, double t);

/* The radius of grid point i at time t. */
double system_radius(const System *system, double t, size_t i);

/* Sets the grid points from `begin` up to `end` of y to the initial data. */
void system_initial_data(const System *system, double *y, size_t begin, size_t end);
