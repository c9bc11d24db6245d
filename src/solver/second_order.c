/* The wave system, equation (3.10) of the paper, solved for phi_tt. */
#include "solver/sweep.h"

KERNEL void equations_at(const Equations *equations, const Grid *grid, const Stage *stage, size_t i,
                         int reach)
{
    const Lanes mu = load(equations->gauge.mu + i);
    const Lanes r_dmu = load(equations->gauge.r_dmu + i);
    const Lanes kappa = load(equations->gauge.kappa + i);
    const Lanes dkappa = load(equations->gauge.dkappa + i);
    const Lanes kappa_ddkappa = load(equations->gauge.kappa_ddkappa + i);
    const double *c = equations->mode.c;
    const double t = stage->t;
    const size_t stride = grid->stride;
    const Lanes inverse_leading = invert_leading((1 - t * dkappa) * (1 + t * dkappa), reach);

    UNROLLED
    for (int k = 0; k < FIELDS; k++) {
        const size_t field = (size_t)k * stride;
        const size_t rate = field + FIELDS * stride;
        const Lanes phi = load(stage->y + field + i);
        const Lanes phi_t = load(stage->y + rate + i);
        const Lanes phi_r = first_derivative(&grid->d1, reach, stage->y + field, i);
        const Lanes phi_rr = second_derivative(&grid->d2, reach, stage->y + field, i);
        const Lanes phi_tr = first_derivative(&grid->d1, reach, stage->y + rate, i);

        const Lanes damping =
            2 * ((2 - k) * dkappa - t * (dkappa * dkappa + r_dmu * dkappa - kappa_ddkappa / 2));
        const Lanes potential = (2 - k) * (kappa_ddkappa + (1 - k) * (dkappa * dkappa)) +
                                k * (5 - k) * (r_dmu * r_dmu) + mu * mu * (c[k] * c[k]);
        Lanes right = kappa * kappa * phi_rr - 2 * t * kappa * dkappa * phi_tr - damping * phi_t -
                      2 * kappa * r_dmu * phi_r - potential * phi;
        if (k < 4)
            right -= mu * r_dmu * ((4 - k) * c[k]) * load(stage->y + field + stride + i);
        if (k > 0)
            right -= mu * r_dmu * (k * c[k - 1]) * load(stage->y + field - stride + i);
        if (reach == DENSE)
            right -= kappa * kappa * load(grid->d2_penalty + i) * equations->mismatch[k];

        stage_store(stage, field + i, phi_t);
        stage_store(stage, rate + i, right * inverse_leading);
    }
}

void SIMD_NAME(second_order)(const Equations *equations, const Stage *stage, size_t begin,
                             size_t end)
{
    sweep(equations, stage, begin, end);
}
