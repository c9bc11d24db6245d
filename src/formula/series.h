/* Truncated series in a small positive x, with any powers of x and of L = ln(1/x).
 *
 * A Taylor series would not do, since data such as r^2.5 or r^3 ln r have none. Two more things set
 * these series apart. Each has a binary exponent of its own, so that it does not overflow. And each
 * coefficient carries a bound on its rounding error, so that terms which cancel leave an exact 0.
 * That is what lets a verdict on the cylinder say that a term is absent. */
#pragma once

#include "formula/jet.h"

enum { SERIES_TERMS = 32 };

/* A function is "flat" if it vanishes faster than every power, as exp(-1/x) does. It gets the
 * truncation SERIES_FLAT. Roots and divisions lower that, so all above FLAT_ENOUGH is flat. */
#define SERIES_FLAT 1e6
#define FLAT_ENOUGH (SERIES_FLAT / 100)

/* value x^power L^logs. A value that is no more than its error is 0. */
typedef struct {
    double power, logs, value, error;
} Term;

/* 2^scale (the terms) + a rest that is O(x^truncation), up to powers of L.
 *
 * The largest term comes first, and is not 0. Its power is -infinity if the function outgrows
 * every power. The truncation is infinite where there is no rest, and NaN for what is undefined. */
typedef struct {
    double scale, truncation;
    bool rough; /* the rest may hold other terms than whole powers of x */
    int count;
    Term terms[SERIES_TERMS];
} Series;

/* Whether it is a whole power without a logarithm. */
bool term_is_whole(const Term *term);

/* value x^power L^logs */
Series series_term(double value, double power, double logs);
Series series_constant(double value);
/* O(x^truncation) */
Series series_rest(double truncation, bool rough);

/* The power of the largest term, or else the truncation. */
double series_order(const Series *u);
bool series_is_constant(const Series *u);

/* The coefficient of x^power: not finite if it is unknown, or if that derivative is unbounded. */
double series_coefficient(Series u, int power);
/* The limit as x goes to 0. */
double series_value(Series u);

/* Adds a term, in the series' scale. One that finds no room lowers the truncation. Call
 * series_finished() after the last. */
void series_insert(Series *u, Term term);

/* Turns terms that are only rounding into 0, drops those beyond the truncation, and rescales. */
Series series_finished(Series u);

/* The same series with the scale 0. A term that underflows becomes 0. */
Series series_unscaled(Series u);

Series series_add(Series u, Series v);
Series series_subtract(Series u, Series v);
Series series_plus(double constant, Series u);
Series series_times(double factor, Series u);
Series series_multiply(Series u, Series v);
Series series_power(Series u, double exponent);
Series series_logarithm(Series u);

/* f(u) where f'' = sign f, given f and f' at the value of u. */
Series series_harmonic(Series u, double sign, double f0, double f1);
/* f(u), given f at the value of u, and f'(u). */
Series series_primitive(Series u, double f0, Series slope);

/* How large the rest of an unscaled series may be at x, with its first three derivatives. */
double series_rest_estimate(const Series *u, double x);

/* The sum of an unscaled series, with its derivatives by ln x. Its error includes that estimate. */
Jet series_sum(const Series *u, double x);

/* The integral of an unscaled series over x^shift, by ln x from 0 to `high` < 1. Where that
 * diverges, it is the finite part for a term without a logarithm, and else NaN. */
double series_integral(const Series *u, double shift, double high);

/* `sum`, or 0 if it is no more than the rounding error of terms of this size. */
double unless_rounding(double sum, double size);
