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
    const double t = stage->t;
    const size_t stride = grid->stride;
    const Lanes inverse_leading = invert_leading((1 - t * dkappa) * (1 + t * dkappa), reach);

    Lanes phi_below = {0};
    Lanes phi = load(stage->y + i);
    /* Five copies of the body would run out of registers. */
    NOT_UNROLLED
    for (size_t k = 0; k < FIELDS; k++) {
        const WaveFactors *of_k = &equations->mode.wave[k];
        const size_t field = k * stride;
        const size_t rate = field + FIELDS * stride;
        const Lanes phi_above = load(stage->y + field + stride + i); /* for k = 4, times 0 */
        const Lanes phi_t = load(stage->y + rate + i);
        const Lanes phi_r = first_derivative(&grid->d1, reach, stage->y + field, i);
        const Lanes phi_rr = second_derivative(&grid->d2, reach, stage->y + field, i);
        const Lanes phi_tr = first_derivative(&grid->d1, reach, stage->y + rate, i);

        const Lanes principal = kappa * kappa * phi_rr - 2 * t * kappa * dkappa * phi_tr;
        const Lanes damping = of_k->spin * (2 * dkappa) -
                              t * (2 * (dkappa * dkappa + r_dmu * dkappa) - kappa_ddkappa);
        const Lanes lower = damping * phi_t + 2 * kappa * r_dmu * phi_r;
        const Lanes potential = load(equations->potential + field + i) * phi;
        const Lanes coupling = mu * r_dmu * (of_k->up * phi_above + of_k->down * phi_below);
        Lanes right = (principal - (potential + coupling)) - lower;
        if (reach == DENSE)
            right -= kappa * kappa * load(grid->d2_penalty + i) * equations->mismatch[k];

        stage_store(stage, field + i, phi_t);
        stage_store(stage, rate + i, right * inverse_leading);
        phi_below = phi;
        phi = phi_above;
    }
}

void SIMD_NAME(second_order)(const Equations *equations, const Stage *stage, size_t begin,
                             size_t end)
{
    sweep(equations, stage, begin, end);
}
