/* The value of a series at a given x. */
#include "formula/series.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>

/* A sum stops where both a power of x and its term are this small beside the first. That is far
 * below rounding, and saves the slow arithmetic of numbers that underflow. */
#define NEGLIGIBLE 1e-40

/* The derivatives of x^p L^m by ln x, over its value. */
static Jet shape_of(const Term *term, double logarithm)
{
    const double p = term->power;
    if (term->logs == 0)
        return (Jet){.d = {1, p, p * p, p * p * p}};
    const double first = -term->logs / logarithm;
    const double second = first * (1 - term->logs) / logarithm;
    const double third = second * (2 - term->logs) / logarithm;
    return (Jet){.d = {1, p + first, p * (p + 2 * first) + second,
                       p * (p * (p + 3 * first) + 3 * second) + third}};
}

/* pow(), but quick for a small whole power. */
static double raised(double base, double power)
{
    return power == (int)fmin(fabs(power), SERIES_TERMS) ? gsl_pow_uint(base, (unsigned)power)
                                                         : pow(base, power);
}

/* The rest is taken to be as large as the last two terms, since every other term may be 0. Each
 * derivative by ln x multiplies it by its power. */
double series_rest_estimate(const Series *u, double x)
{
    double last = 0;
    for (int i = u->count - 1; i >= 0 && i >= u->count - 2; i--)
        last += fabs(u->terms[i].value);
    return u->truncation >= FLAT_ENOUGH
               ? 0
               : last * raised(x, u->truncation - 1) * gsl_pow_3(u->truncation);
}

Jet series_sum(const Series *u, double x)
{
    Jet sum = {.error = series_rest_estimate(u, x)};
    double logarithm = NAN; /* L, once a term needs it */
    double monomial = 1;    /* x^power, which is carried from term to term */
    double power = 0;
    double least = 0;
    for (const Term *term = u->terms; term < u->terms + u->count; term++) {
        monomial *= term->power == power + 1 ? x : raised(x, term->power - power);
        least = term == u->terms ? NEGLIGIBLE * monomial : least;
        if (monomial <= least &&
            monomial * (fabs(term->value) + term->error) <= least * fabs(u->terms[0].value))
            break;
        power = term->power;
        logarithm = term->logs != 0 && isnan(logarithm) ? -log(x) : logarithm;
        const double size = term->logs == 0 ? monomial : monomial * raised(logarithm, term->logs);
        const Jet shape = shape_of(term, logarithm);
        for (int n = 0; n < JET_TERMS; n++)
            sum.d[n] += term->value * size * shape.d[n];
        sum.error += term->error * fabs(size);
    }
    return sum;
}

/* With L as the variable, x^p L^m d(ln x) is exp(-p L) L^m dL: an incomplete Gamma function. */
double series_integral(const Series *u, double shift, double high)
{
    double sum = 0;
    for (const Term *term = u->terms; term < u->terms + u->count; term++) {
        const double p = term->power - shift;
        const double m = term->logs;
        if (m == 0)
            sum += term->value * (p == 0 ? log(high) : pow(high, p) / p);
        else
            sum += term->value *
                   (p > 0 ? gsl_sf_gamma_inc(m + 1, -p * log(high)) / pow(p, m + 1) : NAN);
    }
    return sum;
}
