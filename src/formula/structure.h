/* What can be read off a formula's instructions, or changed in them. */
#pragma once

#include "formula/formula.h"

/* Where the operand begins whose last instruction is the one before `end`. */
size_t formula_operand_start(const Formula *formula, size_t end);

/* Whether, by its form, the formula is 0, or mu^3 times something that is free of mu. */
bool formula_ignores_gauge(const Formula *formula);

/* Makes `result` the function f(origin + scale x) of x, for a formula f in u that matters up to
 * |x| = reach. The constant parts of sums such as u - 1e9, and of angles such as 100 u, are worked
 * out once. So the rounding of a large origin shifts the function a little, but brings no noise. */
void formula_substitute(Formula *result, const Formula *formula, double origin, double scale,
                        double reach);
