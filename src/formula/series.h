/* Truncated power series in a small positive x, with any leading power and no overflow. */
#pragma once

#include <stdbool.h>

enum { SERIES_TERMS = 12 };

/* 2^scale x^order (c[0] + c[1] x + ...) + O(x^horizon)
 *
 * c[0] is 0 only where no term is known, and then order = horizon. The order is +infinity for an
 * exact 0, -infinity for its inverse, and NaN for what is undefined. */
typedef struct {
    double scale, order, horizon;
    double c[SERIES_TERMS];
} Series;

/* coefficient x^order */
Series series_term(double coefficient, double order);
Series series_constant(double value);
/* O(x^horizon) */
Series series_remainder(double horizon);

bool series_is_constant(Series u);

/* The coefficient of x^power: not finite if it is unknown, or if that derivative is unbounded. */
double series_coefficient(Series u, int power);
/* The limit as x goes to 0. */
double series_value(Series u);

/* Terms that cancel but for rounding give 0. */
Series series_add(Series u, Series v);
Series series_times(double factor, Series u);
Series series_multiply(Series u, Series v);
Series series_power(Series u, double exponent);

/* f(u) where f'' = sign f, given f and f' at the value of u. */
Series series_harmonic(Series u, double sign, double f0, double f1);
/* f(u), given f at the value of u, and f'(u). */
Series series_primitive(Series u, double f0, Series slope);

/* `sum`, or 0 if it is no more than the rounding error of terms of this size. */
double unless_rounding(double sum, double size);
