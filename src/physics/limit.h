/* A formula where plain arithmetic fails: at 0/0 and its kin, or with an overflow on the way. */
#pragma once

#include "physics/formula.h"

/* The jet that the formula has or tends to. Not finite at a pole, at a jump, or if undefined. */
Jet formula_limit(const Formula *formula, double gauge, double r);

/* The jet at a small r from the series about 0, which loses no digits in 1 - cos(r). Not finite
 * if that series does not give it. */
Jet formula_near_origin(const Formula *formula, double gauge, double r);
