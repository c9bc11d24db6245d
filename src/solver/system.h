/* The method of lines: a problem as a system of ordinary differential equations. */
#pragma once

#include "solver/boundary.h"

typedef struct {
    const Problem *problem;
    const Solution *solution;
    Grid grid;
    Equations equations;
    Boundary boundary;
    Kernel *kernel;
    Tiling tiling;
    int weight; /* with AUTOMATIC resolved */
    /* The unknowns lack the first terms of the data. Only a weight that is set to 0, which is the
     * paper's scheme, keeps them in. */
    bool less_first;
} System;

/* The system must be zeroed before. It and the problem must stay in place after. Call system_free()
 * in either case. */
bool system_init(System *system, const Problem *problem, const Solution *solution, Error *error);
void system_free(System *system);

Ode system_ode(System *system);

/* Call before each step. The grid starts to move at t = 1, where the clock alone does not tell the
 * last stage of one step from the first stage of the next. */
void system_begin_step(System *system, double clock);

/* Call after each step, with its Courant number. */
void system_end_step(const System *system, double courant, double *y);

/* The fields at the radius r, from the unknowns there times r^weight. A field that is infinite on
 * null infinity is given as that. */
void system_complete(const System *system, double t, double r, double phi[FIELDS]);

/* Whether an unknown is infinite on that end of null infinity. */
bool system_is_singular(const System *system, End end);

/* Sets the grid points from `begin` up to `end` of y to the exact solution at time t. */
void system_initial_data(System *system, double t, double *y, size_t begin, size_t end);
