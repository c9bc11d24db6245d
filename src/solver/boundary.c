#include "solver/boundary.h"

/* Even the coarsest grid gets all digits of boundary data whose pieces are at least this wide. */
#define COARSEST_RESOLUTION 0x1p-6

/* A piece of the boundary data holds about one cycle. Differences with fixed steps cannot follow a
 * cycle that is shorter than two cells. An adaptive stepper follows any, and a spectral grid shows
 * the least error. */
static double resolution_of(const Problem *problem)
{
    if (stepper_is_adaptive(problem->stepper) || operator_is_spectral(problem->operator_type))
        return 0;
    return fmin(2.0 / problem->intervals, COARSEST_RESOLUTION);
}

void boundary_init(Boundary *boundary, const Problem *problem, const Solution *solution,
                   bool less_first)
{
    *boundary = (Boundary){.order = problem->order,
                           .type = problem->boundary,
                           .source = problem_source(problem),
                           .gauge = gauge_at(problem->gauge, 1),
                           .given_time = NAN};
    edge_data_init(&boundary->exact, solution, problem->echo ? -1 : problem_is_transparent(problem),
                   less_first, resolution_of(problem));
}

/* The first-order system takes one condition, on the ingoing phi0. */
static void inflow_mismatch(const Boundary *boundary, Equations *equations, double t,
                            const double *y, double inflow)
{
    const double speed = boundary->gauge.kappa / (1 + t * boundary->gauge.dkappa);
    equations->mismatch[0] = equations->dx_dr * speed * (y[equations->grid->points - 1] - inflow);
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

static const FieldPoint *given_at(Boundary *boundary, double t)
{
    if (t != boundary->given_time && !edge_data_vanish(&boundary->exact)) {
        boundary->given = edge_data_at(&boundary->exact, t);
        boundary->given_time = t;
    }
    return &boundary->given;
}

/* The stages are Taylor polynomials, whose second and third derivatives come from three rates. */
void boundary_plan_stages(Boundary *boundary, double t, double step)
{
    if (boundary->order != 1 || edge_data_vanish(&boundary->exact))
        return;
    const double value = given_at(boundary, t)->phi[0];
    const double first = step * boundary->given.rate[0];
    const double middle = step * given_at(boundary, t + step / 2)->rate[0];
    const double last = step * given_at(boundary, t + step)->rate[0];
    boundary->inflows[0] = value;
    boundary->inflows[1] = value + first / 2;
    boundary->inflows[2] = value + middle - (first + last) / 4;
    boundary->inflows[3] = value + (first + last) / 2;
    boundary->stages_left = RK4_STAGES;
}

void boundary_apply(Boundary *boundary, Equations *equations, double t, const double *y)
{
    if (boundary->stages_left > 0) {
        inflow_mismatch(boundary, equations, t, y,
                        boundary->inflows[RK4_STAGES - boundary->stages_left--]);
        return;
    }
    const FieldPoint *given = given_at(boundary, t);
    if (boundary->order == 1)
        inflow_mismatch(boundary, equations, t, y, given->phi[0]);
    else
        wave_mismatch(boundary, equations, t, y);
}
