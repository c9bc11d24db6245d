/* The interface of the two right-hand sides, first_order.c and second_order.c.
 *
 * A state is one array of grid->stride values for each unknown: phi0 to phi4, and at second order
 * their five time derivatives. */
#pragma once

#include "numerics/grid.h"
#include "numerics/ode.h"
#include "physics/spin2.h"

/* The members of GaugePoint, an array for each. */
typedef struct {
    double *mu;
    double *r_dmu;
    double *kappa;
    double *dkappa;
    double *kappa_ddkappa;
} GaugeArrays;

typedef struct {
    const Grid *grid;
    Mode mode;
    GaugeArrays gauge;
    double *potential; /* second order only: spin2_wave_potential(), an array for each field */
    double mismatch[FIELDS]; /* of the boundary conditions, times their penalty factors */

    /* First order only: past I+ the grid is r = edge + (1 - edge) x, with its left end on null
     * infinity. */
    bool moving;
    double edge_speed;
    double dx_dr;
} Equations;

/* Evaluates a stage on the rows from `begin` up to `end`, both multiples of BLOCK. */
typedef void Kernel(const Equations *equations, const Stage *stage, size_t begin, size_t end);

Kernel first_order_none, first_order_baseline, first_order_avx2, first_order_avx512;
Kernel second_order_none, second_order_baseline, second_order_avx2, second_order_avx512;
