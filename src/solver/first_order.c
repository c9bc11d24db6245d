/* The first-order system, equations (A.1) to (A.5) of the paper. */
#include "solver/sweep.h"

KERNEL void evolve_at(const Equations *equations, const Grid *grid, const Stage *stage, size_t i,
                      int reach, bool moving)
{
    const Lanes mu = load(equations->gauge.mu + i);
    const Lanes kappa = load(equations->gauge.kappa + i);
    const Lanes dkappa = load(equations->gauge.dkappa + i);
    const double alpha0 = equations->mode.alpha0;
    const double alpha2 = equations->mode.alpha2;
    const double t = stage->t;

    Lanes phi[FIELDS];
    Lanes phi_r[FIELDS];
    UNROLLED
    for (size_t k = 0; k < FIELDS; k++) {
        const double *field = stage->y + k * grid->stride;
        phi[k] = load(field + i);
        if (moving)
            phi_r[k] = equations->dx_dr * first_derivative(&grid->d1, reach, field, i);
        else if (k == 0 || k == 4)
            phi_r[k] = first_derivative(&grid->d1, reach, field, i);
    }

    const Lanes boost = 3 * dkappa - mu;
    const Lanes inverse_leading = invert_leading(1 - t * dkappa, reach);
    Lanes phi_t[FIELDS] = {
        (kappa * phi_r[0] - boost * phi[0] - mu * alpha2 * phi[1]) / (1 + t * dkappa),
        mu * (alpha2 / 2 * phi[0] - alpha0 / 2 * phi[2] - phi[1]),
        mu * (alpha0 / 2 * phi[1] - alpha0 / 2 * phi[3]),
        mu * (alpha0 / 2 * phi[2] - alpha2 / 2 * phi[4] + phi[3]),
        (boost * phi[4] + mu * alpha2 * phi[3] - kappa * phi_r[4]) * inverse_leading,
    };
    if (reach == DENSE)
        phi_t[0] -= load(grid->d1_penalty + i) * equations->mismatch[0];

    if (moving) { /* the time derivative is now the one along a grid point */
        const Lanes velocity = equations->edge_speed * (1 - load(grid->x + i));
        UNROLLED
        for (size_t k = 0; k < FIELDS; k++)
            phi_t[k] += velocity * phi_r[k];
        if (reach == DENSE)
            phi_t[4] = where_positive(inverse_leading, phi_t[4]);
    }

    UNROLLED
    for (size_t k = 0; k < FIELDS; k++)
        stage_store(stage, k * grid->stride + i, phi_t[k]);
}

KERNEL void equations_at(const Equations *equations, const Grid *grid, const Stage *stage, size_t i,
                         int reach)
{
    if (equations->moving)
        evolve_at(equations, grid, stage, i, reach, true);
    else
        evolve_at(equations, grid, stage, i, reach, false);
}

void SIMD_NAME(first_order)(const Equations *equations, const Stage *stage, size_t begin,
                            size_t end)
{
    sweep(equations, stage, begin, end);
}
