#include "physics/physical.h"

#include <gsl/gsl_math.h>

Event physical_event(double gauge, double t, double r)
{
    const double mu = gauge_at(gauge, r).mu;
    return (Event){-1 / (r * (1 + mu * t)), 1 / (r * gauge_gap(gauge, t, r))};
}

void physical_from_scri(double gauge, double r, const double phi[FIELDS], double weyl[FIELDS])
{
    const double unscale = gsl_pow_3(1 + gauge * r);
    for (int k = 0; k < FIELDS; k++)
        weyl[4 - k] = (k % 2 ? -1 : 1) * gsl_pow_int(4 * r, 2 - k) * unscale * phi[k];
}

double physical_flux(const Mode *mode, double news)
{
    return mode->l < 2 ? 0 : news * news / (4 * M_PI * mode->alpha2 * mode->alpha2);
}
