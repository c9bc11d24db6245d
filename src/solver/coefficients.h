/* The coefficients of the equations at LANES grid points. */
#pragma once

#include "numerics/lanes.h"
#include "solver/equations.h"

typedef struct {
    Lanes mu;
    Lanes r_dmu;
    Lanes kappa;
    Lanes dkappa;
    Lanes kappa_ddkappa;
    Lanes leading;  /* 1 - t kappa' */
    Lanes kappa_x;  /* kappa dx/dr, for derivatives on the grid */
    Lanes velocity; /* of a grid point, times dx/dr */
} Coefficients;

KERNEL Coefficients resting_coefficients(const Equations *equations, double clock, size_t i)
{
    const GaugeArrays *gauge = &equations->gauge;
    const Lanes kappa = load(gauge->kappa + i);
    const Lanes dkappa = load(gauge->dkappa + i);
    return (Coefficients){.mu = load(gauge->mu + i),
                          .r_dmu = load(gauge->r_dmu + i),
                          .kappa = kappa,
                          .dkappa = dkappa,
                          .kappa_ddkappa = load(gauge->kappa_ddkappa + i),
                          .leading = load(gauge->lead + i) - clock * dkappa,
                          .kappa_x = kappa};
}

/* As gauge_at(), with 1 - t kappa' = kappa' (n r (2 + n r) - (t - 1)) to keep its digits. */
KERNEL Coefficients moving_coefficients(const Equations *equations, const Grid *grid, size_t i)
{
    const double n = equations->n;
    const Lanes x = load(grid->x + i);
    const Lanes r = equations->edge + (1 - equations->edge) * x;
    const Lanes mu = 1 / (1 + n * r);
    const Lanes dkappa = mu * mu;
    const Lanes r_dmu = -(n * r) * dkappa;
    return (Coefficients){mu,
                          r_dmu,
                          r * mu,
                          dkappa,
                          2 * r_dmu * dkappa,
                          dkappa * (n * r * (2 + n * r) - n * equations->edge),
                          equations->dx_dr * (r * mu),
                          equations->dx_dr / n * (1 - x)};
}

/* All that multiplies w_k itself in the wave equation (3.10), taken to the left-hand side. */
KERNEL Lanes wave_potential(const Coefficients *at, const WaveFactors *of_k, double p)
{
    return of_k->spin * (at->kappa_ddkappa + (of_k->spin - 1) * at->dkappa * at->dkappa) +
           of_k->shear * at->r_dmu * at->r_dmu + at->mu * at->mu * of_k->mass +
           p * at->mu * (2 * at->r_dmu - (p - 1) * at->mu);
}
