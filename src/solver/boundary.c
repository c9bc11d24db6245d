#include "solver/boundary.h"

/* The first-order system takes one condition, on the ingoing phi0. */
static void inflow_mismatch(Boundary *boundary, Equations *equations, double t, const double *y)
{
    const double inflow = boundary->stages_left > 0
                              ? boundary->inflows[RK4_STAGES - boundary->stages_left--]
                              : edge_data_at(&boundary->given, t)->phi[0];
    const double speed = boundary->gauge.kappa / (1 + t * boundary->gauge.dkappa);
    equations->mismatch[0] = equations->dx_dr * speed * (y[equations->grid->points - 1] - inflow);
}

/* The wave system takes B phi_k = B target_k, where the target's slope is the one that the
 * first-order equations give. The target is the exact solution, or zero, or for the source
 * "first-order" the numerical solution itself: then the terms that tell the types apart cancel. */
static void wave_mismatch(Boundary *boundary, Equations *equations, double t, const double *y)
{
    const Grid *grid = equations->grid;
    const GaugePoint *gauge = &boundary->gauge;
    FieldPoint edge;
    for (size_t k = 0; k < FIELDS; k++) {
        edge.phi[k] = y[k * grid->stride + grid->points - 1];
        edge.rate[k] = y[(FIELDS + k) * grid->stride + grid->points - 1];
    }

    const FieldPoint *given = edge_data_at(&boundary->given, t);
    const bool from_solution = problem_source(boundary->problem) == SOURCE_FIRST_ORDER;
    FieldPoint target = from_solution ? edge : *given;
    target.phi[0] = given->phi[0]; /* the one free function */
    target.rate[0] = given->rate[0];
    double kappa_slope[FIELDS];
    spin2_radial_terms(&equations->mode, gauge, t, &target, kappa_slope);

    for (size_t k = 0; k < FIELDS; k++) {
        const double slope = equations->dx_dr * grid_edge_slope(grid, y + k * grid->stride) +
                             equations->weight * edge.phi[k]; /* at r = 1, w is phi */
        double mismatch = slope - kappa_slope[k] / gauge->kappa;
        if (!from_solution && boundary->problem->boundary == BOUNDARY_ROBIN)
            mismatch += edge.phi[k] - target.phi[k];
        if (!from_solution && boundary->problem->boundary == BOUNDARY_SOMMERFELD)
            mismatch += (1 - t * gauge->dkappa) / gauge->kappa * (edge.rate[k] - target.rate[k]);
        equations->mismatch[k] = mismatch / equations->dx_dr;
    }
}

/* For a linear equation, the four stages of RK4 are
 *
 *     g,     g + h g'/2,     g + h g'/2 + h^2 g''/4,     g + h g' + h^2 g''/2 + h^3 g'''/4.
 *
 * The inflow g has no known g'' or g'''. So these are formed, up to terms in h^4, from h g' at the
 * start, the middle and the end of the step. */
void boundary_plan_stages(Boundary *boundary, double t, double step)
{
    const double value = edge_data_at(&boundary->given, t)->phi[0];
    const double first = step * edge_data_at(&boundary->given, t)->rate[0];
    const double middle = step * edge_data_at(&boundary->given, t + step / 2)->rate[0];
    const double last = step * edge_data_at(&boundary->given, t + step)->rate[0];
    boundary->inflows[0] = value;
    boundary->inflows[1] = value + first / 2;
    boundary->inflows[2] = value + middle - (first + last) / 4;
    boundary->inflows[3] = value + (first + last) / 2;
    boundary->stages_left = RK4_STAGES;
}

void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y)
{
    if (boundary->problem->order == 1)
        inflow_mismatch(boundary, equations, t, y);
    else
        wave_mismatch(boundary, equations, t, y);
}
