/* The values of a formula. `gauge` is the n in mu = 1/(1 + n r). */
#pragma once

#include "formula/formula.h"

/* At 0/0 and its kin this is the limit, from inside at r = 0 and 1, and an overflow on the way does
 * no harm. A pole or an undefined value is not finite. */
Jet formula_evaluate(const Formula *formula, double gauge, double variable);

/* The same for a formula in u, but always quick, since it takes no limits. Near 0/0 its error is
 * large, or it is not finite. */
Jet formula_estimate(const Formula *formula, double variable);

/* Makes `result` the function f(origin + scale x) of x, for a formula f in u that matters up to
 * |x| = reach. The constant parts of sums such as u - 1e9, and of angles such as 100 u, are worked
 * out once. So the rounding of a large origin shifts the function a little, but brings no noise. */
void formula_substitute(Formula *result, const Formula *formula, double origin, double scale,
                        double reach);

/* A function's series at 0, or in 1/|x| at infinity, in two unscaled parts. */
typedef struct {
    bool at_infinity;
    Series head;
    Series rest;
} SplitSeries;

/* The formula times mu^mu_power, for a power up to 0, less the head of its series. Towards the end
 * where that was taken, the difference would lose its digits. There the rest of the series stands
 * in, wherever it is the more accurate and agrees with the formula within that one's rounding. */
Jet formula_less_head(const Formula *formula, double gauge, int mu_power, const SplitSeries *series,
                      double variable);

enum { MOST_LANDMARKS = 64 };

/* Where one of the formula's sums passes through 0. A narrow peak, a step, a kink or a pole stands
 * at such a place, and samples could miss it. Returns how many there are. */
size_t formula_landmarks(const Formula *formula, double gauge, double places[MOST_LANDMARKS]);
