#include "physics/spin2.h"

#include <math.h>
#include <stddef.h>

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
