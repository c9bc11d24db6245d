#include "solver/boundary.h"

void boundary_init(Boundary *boundary, const Problem *problem, const Solution *solution,
                   bool less_first)
{
    *boundary = (Boundary){.order = problem->order,
                           .type = problem->boundary,
                           .source = problem_source(problem),
                           .gauge = gauge_at(problem->gauge, 1),
                           .given_time = NAN};
    edge_data_init(&boundary->exact, solution, problem->echo ? -1 : problem_is_transparent(problem),
                   less_first);
}

/* The first-order system takes one condition, on the ingoing phi0. */
static void inflow_mismatch(const Boundary *boundary, Equations *equations, double t,
                            const double *y)
{
    const double speed = boundary->gauge.kappa / (1 + t * boundary->gauge.dkappa);
    equations->mismatch[0] =
        equations->dx_dr * speed * (y[equations->grid->points - 1] - boundary->given.phi[0]);
}

/* The wave system takes B phi_k = B target_k, where the target's slope is the one that the
 * first-order equations give. The target is the exact solution, or zero, or for the source
 * "first-order" the numerical solution itself: then the terms that tell the types apart cancel. */
static void wave_mismatch(const Boundary *boundary, Equations *equations, double t, const double *y)
{
    const Grid *grid = equations->grid;
    const GaugePoint *gauge = &boundary->gauge;
    FieldPoint edge;
    for (size_t k = 0; k < FIELDS; k++) {
        edge.phi[k] = y[k * grid->stride + grid->points - 1];
        edge.rate[k] = y[(FIELDS + k) * grid->stride + grid->points - 1];
    }

    const bool from_solution = boundary->source == SOURCE_FIRST_ORDER;
    FieldPoint target = from_solution ? edge : boundary->given;
    target.phi[0] = boundary->given.phi[0]; /* the one free function */
    target.rate[0] = boundary->given.rate[0];
    double kappa_slope[FIELDS];
    spin2_radial_terms(&equations->mode, gauge, t, &target, kappa_slope);

    for (size_t k = 0; k < FIELDS; k++) {
        const double slope = equations->dx_dr * grid_edge_slope(grid, y + k * grid->stride) +
                             equations->weight * edge.phi[k]; /* at r = 1, w is phi */
        double mismatch = slope - kappa_slope[k] / gauge->kappa;
        if (!from_solution && boundary->type == BOUNDARY_ROBIN)
            mismatch += edge.phi[k] - target.phi[k];
        if (!from_solution && boundary->type == BOUNDARY_SOMMERFELD)
            mismatch += (1 - t * gauge->dkappa) / gauge->kappa * (edge.rate[k] - target.rate[k]);
        equations->mismatch[k] = mismatch / equations->dx_dr;
    }
}

void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y)
{
    if (t != boundary->given_time && !edge_data_vanish(&boundary->exact)) {
        boundary->given = edge_data_at(&boundary->exact, t);
        boundary->given_time = t;
    }
    if (boundary->order == 1)
        inflow_mismatch(boundary, equations, t, y);
    else
        wave_mismatch(boundary, equations, t, y);
}
