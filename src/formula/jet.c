#include "formula/jet.h"

#include <float.h>
#include <gsl/gsl_math.h>

#define EXTREME 1e50 /* its sixth power is still a double */

Jet jet_constant(double value)
{
    return (Jet){.d = {value, 0, 0, 0}};
}

Jet jet_radius(double r)
{
    return (Jet){.d = {r, r, r, r}};
}

bool jet_is_finite(Jet u)
{
    return isfinite(u.d[0]) && isfinite(u.d[1]) && isfinite(u.d[2]) && isfinite(u.d[3]);
}

bool jet_is_constant(Jet u)
{
    return u.d[1] == 0 && u.d[2] == 0 && u.d[3] == 0;
}

/* Adds the error of the last operation to that which it has inherited. */
static Jet rounded(Jet u, double inherited)
{
    u.error = inherited + DBL_EPSILON * fabs(u.d[0]);
    return u;
}

Jet jet_chain(Jet u, double f0, double f1, double f2, double f3)
{
    const double inherited = u.error > 0 ? fabs(f1) * u.error : 0;
    if (jet_is_constant(u))
        return rounded(jet_constant(f0), inherited);
    const double *d = u.d;
    return rounded((Jet){.d = {f0, f1 * d[1], f2 * d[1] * d[1] + f1 * d[2],
                               f3 * d[1] * d[1] * d[1] + 3 * f2 * d[1] * d[2] + f1 * d[3]}},
                   inherited);
}

Jet jet_combine(double a, Jet u, double b, Jet v)
{
    for (int i = 0; i < JET_TERMS; i++)
        u.d[i] = a * u.d[i] + b * v.d[i];
    return rounded(u, fabs(a) * u.error + fabs(b) * v.error);
}

Jet jet_multiply(Jet u, Jet v)
{
    const double *a = u.d;
    const double *b = v.d;
    const double inherited = fabs(a[0]) * v.error + u.error * (fabs(b[0]) + v.error);
    Jet product = jet_constant(a[0] * b[0]);
    if (!jet_is_constant(u) || !jet_is_constant(v)) {
        product.d[1] = a[1] * b[0] + a[0] * b[1];
        product.d[2] = a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2];
        product.d[3] = a[3] * b[0] + 3 * a[2] * b[1] + 3 * a[1] * b[2] + a[0] * b[3];
    }
    product.error = inherited;
    /* A factor of 1 or -1 brings no rounding of its own. */
    return fabs(a[0]) == 1 || fabs(b[0]) == 1 ? product : rounded(product, inherited);
}

Jet jet_divide(Jet u, Jet v)
{
    const double *b = v.d;
    Jet quotient = jet_constant(u.d[0] / b[0]);
    double *q = quotient.d;
    if (!jet_is_constant(u) || !jet_is_constant(v)) {
        q[1] = (u.d[1] - q[0] * b[1]) / b[0];
        q[2] = (u.d[2] - 2 * q[1] * b[1] - q[0] * b[2]) / b[0];
        q[3] = (u.d[3] - 3 * q[2] * b[1] - 3 * q[1] * b[2] - q[0] * b[3]) / b[0];
    }
    return rounded(quotient, (u.error + fabs(q[0]) * v.error) / fabs(b[0]));
}

/* A power of 2 that brings a very large or very small u close to 1, or else 1. The chain rule cubes
 * u' and 1/u, and those cubes leave the range of a double long before u does. */
static double inverse_size(Jet u)
{
    const double size = fabs(u.d[0]);
    return (size > EXTREME || size < 1 / EXTREME) && isnormal(size) ? ldexp(1, -ilogb(size)) : 1;
}

/* The product with a positive factor, which for a power of 2 brings no rounding. */
static Jet scaled(double factor, Jet u)
{
    return (Jet){{factor * u.d[0], factor * u.d[1], factor * u.d[2], factor * u.d[3]},
                 factor * u.error};
}

static Jet constant_power(Jet base, double exponent)
{
    const bool is_small_whole = exponent == 2 || exponent == 3; /* pow() is slow */
    double f[JET_TERMS] = {0};
    double factor = 1;
    for (int i = 0; i < JET_TERMS && factor != 0; i++) {
        f[i] = factor * (is_small_whole ? gsl_pow_int(base.d[0], (int)exponent - i)
                                        : pow(base.d[0], exponent - i));
        factor *= exponent - i;
    }
    Jet power = jet_chain(base, f[0], f[1], f[2], f[3]);
    if (fabs(base.d[0]) < base.error) /* the true base may then be twice the error */
        power.error += pow(2 * base.error, exponent);
    return power;
}

Jet jet_power(Jet base, Jet exponent)
{
    if (!jet_is_constant(exponent))
        return jet_exp(jet_multiply(exponent, jet_log(base)));
    const double factor = fabs(base.d[0]) > 1 ? inverse_size(base) : 1;
    return factor == 1 ? constant_power(base, exponent.d[0])
                       : scaled(pow(factor, -exponent.d[0]),
                                constant_power(scaled(factor, base), exponent.d[0]));
}

Jet jet_differentiate(Jet u)
{
    return (Jet){.d = {u.d[1], u.d[2], u.d[3], 0}};
}

Jet jet_exp(Jet u)
{
    const double e = exp(u.d[0]);
    return jet_chain(u, e, e, e, e);
}

Jet jet_log(Jet u)
{
    const double value = log(u.d[0]);
    u = scaled(inverse_size(u), u); /* only the value of a logarithm depends on a factor */
    const double w = 1 / u.d[0];
    return jet_chain(u, value, w, -w * w, 2 * w * w * w);
}
