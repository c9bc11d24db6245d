/* With psi_k = phi_k/mu^3, the Weyl scalars are
 *
 *     R^3 Psi_{4-k} = (-1)^k (b/a)^(2-k) psi_k,     where a = r (1 - mu t) and b = r (1 + mu t).
 *
 * The two factors in brackets are called `ahead` and `behind` here. The first vanishes on future
 * null infinity, and the second on past null infinity. gauge_gap() gives them with all their
 * digits. */
#include "physics/physical.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_legendre.h>
#include <stdlib.h>

Event physical_event(double gauge, double t, double r)
{
    const double mu = gauge_at(gauge, r).mu;
    return (Event){-1 / (r * (1 + mu * t)), 1 / (r * gauge_gap(gauge, t, r))};
}

/* The positive root of r (1 + mu t) = b, in the form that holds in the horizontal gauge too. */
double physical_grid_radius(double gauge, double t, double u)
{
    const double b = -1 / u;
    const double linear = 1 + t - gauge * b;
    return u < 0 ? 2 * b / (linear + sqrt(linear * linear + 4 * gauge * b)) : NAN;
}

double physical_inverse_radius(double gauge, double t, double r)
{
    return r * gauge_gap(gauge, t, r) * gauge_gap(gauge, -t, r);
}

/* (-1)^k psi_k, which is R^3 Psi_{4-k} at t = 0, times a factor. */
static double unscaled(double gauge, double r, int k, double factor, double phi)
{
    return (k % 2 ? -1 : 1) * factor * gsl_pow_3(1 + gauge * r) * phi;
}

WeylScalar physical_scalar(double gauge, double t, double r, int k, double phi)
{
    const double ahead = gauge_gap(gauge, t, r);
    const double behind = gauge_gap(gauge, -t, r);
    if (ahead == 0 || behind == 0) {
        /* On null infinity b/a is 4rR or its inverse, so Psi falls like R^-(3 + excess). */
        const int excess = ahead == 0 ? k - 2 : 2 - k;
        return (WeylScalar){r > 0 ? unscaled(gauge, r, k, gsl_pow_int(4 * r, -excess), phi) : NAN,
                            3 + excess};
    }
    const double cubed = unscaled(gauge, r, k, gsl_pow_int(behind / ahead, 2 - k), phi);
    return r > 0 ? (WeylScalar){cubed * gsl_pow_3(r * ahead * behind), 0} : (WeylScalar){cubed, 3};
}

/* R^3 Psi is divided by R^spin, with 1/R = r ahead behind. That cancels the denominator of b/a, so
 * that only the numerator, `gap`, is left, and the result is finite on null infinity. */
WeylScalar physical_amplitude(double gauge, double t, double r, int k, double phi)
{
    const double gap = gauge_gap(gauge, k < 2 ? -t : t, r);
    const int spin = abs(2 - k);
    return (WeylScalar){unscaled(gauge, r, k, gsl_pow_int(r * gap * gap, spin), phi), 3 - spin};
}

/* Apart from a sign, the harmonic with the spin s and m = 0 is the ordinary one with m = |s|. */
double physical_harmonic(int l, int spin, double theta)
{
    if (abs(spin) > l)
        return 0;
    return (spin == 1 ? -1 : 1) * gsl_sf_legendre_sphPlm(l, abs(spin), cos(theta));
}

void physical_to_psi(double a, double b, const double amplitude[FIELDS], double psi[FIELDS])
{
    const double boost = -a / b;
    const double inverse = -b / a;
    const double factors[FIELDS] = {boost * boost, boost, 1, inverse, inverse * inverse};
    for (int k = 0; k < FIELDS; k++)
        psi[k] = factors[k] * amplitude[4 - k];
}

void physical_from_scri(double gauge, double r, const double phi[FIELDS], double weyl[FIELDS])
{
    for (int k = 0; k < FIELDS; k++)
        weyl[4 - k] = unscaled(gauge, r, k, gsl_pow_int(4 * r, 2 - k), phi[k]);
}

/* The flux is h'^2/(16 pi), and the scalar R^2 Psi_3 is -alpha2 h'/2. */
double physical_flux(const Mode *mode, double scalar)
{
    return mode->l < 2 ? 0 : scalar * scalar / (4 * M_PI * mode->alpha2 * mode->alpha2);
}
