/* Exact differentiation: a value with its first three derivatives.
 *
 * For data the derivative is r d/dr, the only one in the constraints. Unlike d/dr it keeps such
 * data as r^2.5 finite at r = 0. For a strain it is d/du. */
#pragma once

#include <stdbool.h>

enum { JET_TERMS = 4 };

typedef struct {
    double d[JET_TERMS];
    double error; /* a bound on the rounding error of d[0] */
} Jet;

Jet jet_constant(double value);
Jet jet_radius(double r);
bool jet_is_finite(Jet u);
bool jet_is_constant(Jet u);

/* a u + b v */
Jet jet_combine(double a, Jet u, double b, Jet v);
Jet jet_multiply(Jet u, Jet v);
Jet jet_divide(Jet u, Jet v);
Jet jet_power(Jet base, Jet exponent);

/* r du/dr. Its last term is unknown and set to 0. */
Jet jet_differentiate(Jet u);

/* f(u) by the chain rule, given f and its first three derivatives at the value of u. */
Jet jet_chain(Jet u, double f0, double f1, double f2, double f3);

Jet jet_exp(Jet u);
Jet jet_log(Jet u);
