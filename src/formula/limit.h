/* A formula where plain arithmetic fails: at 0/0 and its kin, or with an overflow on the way. */
#pragma once

#include "formula/formula.h"

/* The jet that the formula has or tends to. Not finite at a pole, at a jump, or if undefined. */
Jet formula_limit(const Formula *formula, double gauge, double r);

/* The jet at r from the series about a centre close by, which loses no digits in 1 - cos(r) near 0
 * or in sin(pi*r)/(1-r) near 1. Not finite if that series does not give it. */
Jet formula_near(const Formula *formula, double gauge, double centre, double r);
