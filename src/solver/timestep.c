#include "solver/timestep.h"

/* Courant numbers for low l: well inside RK4's stability limit, and small enough that the error in
 * time stays near or below that in space. */
static const double operator_cfl[OPERATOR_COUNT] = {
    [OPERATOR_DIAG2] = 0.5,       [OPERATOR_DIAG4] = 0.5,           [OPERATOR_DIAG6] = 0.4,
    [OPERATOR_DIAG8] = 0.25,      [OPERATOR_FULL4] = 0.5,           [OPERATOR_FULL6] = 0.2,
    [OPERATOR_RESTRICTED4] = 0.5, [OPERATOR_RESTRICTED4_OPT] = 0.5, [OPERATOR_LOBATTO] = 0.25,
};

/* The most that one step may turn the phase of the angular terms: in the bulk, where that sets the
 * accuracy, and beside I+, where their frequency peaks for a few steps and stability counts. */
#define BULK_PHASE 0.05
#define PEAK_PHASE 1.0

double timestep_cfl(const Problem *problem, double spacing)
{
    if (!isnan(problem->cfl))
        return problem->cfl;
    const double frequency = mode_of(problem->l).alpha0 + 1;
    double step = BULK_PHASE / frequency;
    if (problem->gauge > 0) {
        /* The frequency is l mu / sqrt(1 - t^2 kappa'^2), here at t = 1 and one point from I+. */
        const GaugePoint gauge = gauge_at(problem->gauge, spacing);
        const double peak = frequency * gauge.mu / sqrt(1 - gauge.dkappa * gauge.dkappa);
        const double speed = gauge_speed(problem->gauge, DIRECTION_OUT, 1, 1);
        step = fmin(step, PEAK_PHASE / peak * fmax(1, speed));
    }
    return fmin(operator_cfl[problem->operator_type], step / spacing);
}

double timestep_size(double gauge, double cfl, double spacing, double t)
{
    double speed = gauge_speed(gauge, DIRECTION_OUT, t, 1);
    if (t >= 1) { /* relative to the moving grid, ingoing waves are fastest on its edge */
        const double edge = gauge_inner_edge(gauge, t);
        speed = (1 / gauge + gauge_speed(gauge, DIRECTION_IN, t, edge)) / (1 - edge);
    }
    return cfl * spacing / fmax(1, speed);
}

double timestep_end(double gauge, double t, double size)
{
    if (gauge == GAUGE_HORIZONTAL || t >= 1)
        return t + fmin(size, (gauge_scri_time(gauge, 1) - t) / 2);
    const double steps = ceil((1 - t) / size - 1e-6);
    return steps <= 1 ? 1 : t + (1 - t) / steps;
}
