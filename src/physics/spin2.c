#include "physics/spin2.h"

#include <math.h>
#include <string.h>

const char *const field_names[] = {"phi0", "phi1", "phi2", "phi3", "phi4", NULL};
const char *const constraint_names[] = {"c1", "c2", "c3", NULL};

static double c_squared(int l, int k)
{
    return fmax(l * (l + 1) - (2 - k) * (1 - k), 0);
}

Mode mode_of(int l)
{
    Mode mode = {.l = l, .alpha0 = sqrt(l * (l + 1)), .alpha2 = sqrt(fmax(l * (l + 1) - 2, 0))};
    for (int k = 0; k < FIELDS; k++)
        mode.wave[k] =
            (WaveFactors){2 - k, k * (5 - k), c_squared(l, k), (4 - k) * sqrt(c_squared(l, k)),
                          k * sqrt(c_squared(l, k - 1))};
    return mode;
}

void spin2_radial_terms(const Mode *mode, const GaugePoint *gauge, double t,
                        const FieldPoint *point, double kappa_slope[FIELDS])
{
    const double *phi = point->phi;
    const double mu = gauge->mu;
    const double tilt = t * gauge->dkappa;
    const double a0 = mode->alpha0 * mu;
    const double a2 = mode->alpha2 * mu;
    const double boost = 3 * gauge->dkappa - mu;

    kappa_slope[0] = (1 + tilt) * point->rate[0] + boost * phi[0] + a2 * phi[1];
    kappa_slope[1] = (3 * gauge->r_dmu - tilt * mu) * phi[1] +
                     (a0 * (1 - tilt) * phi[2] + a2 * (1 + tilt) * phi[0]) / 2;
    kappa_slope[2] =
        3 * gauge->r_dmu * phi[2] + (a0 * (1 - tilt) * phi[3] + a0 * (1 + tilt) * phi[1]) / 2;
    kappa_slope[3] = (3 * gauge->r_dmu + tilt * mu) * phi[3] +
                     (a0 * (1 + tilt) * phi[2] + a2 * (1 - tilt) * phi[4]) / 2;
    kappa_slope[4] = -(1 - tilt) * point->rate[4] + boost * phi[4] + a2 * phi[3];
}

/* The paper's evolution equations (4.9). */
FieldPoint spin2_with_rates(const Mode *mode, const double psi[FIELDS], double slope0,
                            double slope4)
{
    const double a0 = mode->alpha0;
    const double a2 = mode->alpha2;
    FieldPoint point;
    memcpy(point.phi, psi, sizeof point.phi);
    point.rate[0] = slope0 - 2 * psi[0] - a2 * psi[1];
    point.rate[1] = -psi[1] + (a2 * psi[0] - a0 * psi[2]) / 2;
    point.rate[2] = (a0 * psi[1] - a0 * psi[3]) / 2;
    point.rate[3] = psi[3] + (a0 * psi[2] - a2 * psi[4]) / 2;
    point.rate[4] = -slope4 + 2 * psi[4] + a2 * psi[3];
    return point;
}

/* This is the paper's (4.7), with odd added. A jet's derivative is r d/dr. */
FieldPoint spin2_constrained(const Mode *mode, Jet psi2, Jet odd)
{
    const double a0 = mode->alpha0;
    const double a2 = mode->alpha2;
    Jet psi[FIELDS];
    psi[2] = psi2;
    psi[1] = jet_combine(1 / a0, jet_differentiate(psi[2]), 1, odd);
    psi[3] = jet_combine(1 / a0, jet_differentiate(psi[2]), -1, odd);
    psi[0] = jet_combine(2 / a2, jet_differentiate(psi[1]), -a0 / a2, psi[2]);
    psi[4] = jet_combine(2 / a2, jet_differentiate(psi[3]), -a0 / a2, psi[2]);

    double value[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        value[k] = psi[k].d[0];
    return spin2_with_rates(mode, value, psi[0].d[1], psi[4].d[1]);
}
