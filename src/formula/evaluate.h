/* The values of a formula. `gauge` is the n in mu = 1/(1 + n r).
 *
 * Three interpreters run the same instructions. Each is tried only where the one before fails.
 *
 *  1. Jets (jet.h) give the value and three derivatives in plain arithmetic. On the way they note
 *     whether digits were lost, or whether something overflowed or was divided by 0.
 *  2. Wide jets (wide.h) keep large exponents apart. They serve where an exponential overflowed.
 *  3. Series (expansion.h) give the limit at 0/0, and the lost digits close to such a point. They
 *     take a hundred times as long as wide jets. */
#pragma once

#include "formula/formula.h"

/* At an indeterminate form such as 0/0 this is the limit, taken from inside at r = 0 and 1. An
 * overflow on the way does no harm. A pole or an undefined value is not finite. */
Jet formula_evaluate(const Formula *formula, double gauge, double variable);

/* The same for a formula in u, but always quick, since it uses no series. Near 0/0 its error is
 * large, or it is not finite. */
Jet formula_estimate(const Formula *formula, double variable);

/* In plain jets, the operand whose last instruction is the one before `end`. */
Jet formula_operand(const Formula *formula, size_t end, double gauge, double variable);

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
