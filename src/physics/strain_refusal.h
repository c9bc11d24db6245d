/* Why a typed strain cannot be tabulated, told in the user's units. */
#pragma once

#include "base/error.h"
#include "formula/landmarks.h"
#include "formula/survey.h"
#include "physics/placement.h"

enum { LEAST_KINK_ORDER = 3 }; /* a jump in a lower derivative would be one in the field */

/* A typed strain as a function of x, where the user's time is place.origin + place.radius x. */
typedef struct {
    Formula formula;
    Placement place;
    Kink kink;
    Survey survey; /* of the formula as it was typed */
} ScaledStrain;

/* The placement that puts the features of a survey at about |u| <= 1. */
Placement placement_around(const Survey *survey);

/* Refuses a strain with a feature that is too short, too long or too far away for this grid. */
bool strain_suits_grid(const ScaledStrain *strain, Placement grid, Error *error);

/* Refuses a strain of this size with too many cycles within |x| = reach. That is an estimate, which
 * takes a thousandth of the time of the table. */
bool strain_has_few_cycles(const ScaledStrain *strain, double reach, double size, Error *error);

/* Whether the strain is finite just before and just after x. */
bool strain_is_finite_beside(const ScaledStrain *strain, double x);

/* These fill in the error and are false. The first finds out what is wrong near x, where the strain
 * could not be fitted to a small share of `size`. The second may blame a tail that swings. */
bool strain_refuse_at(const ScaledStrain *strain, double x, double size, Error *error);
bool strain_refuse_cycles(bool in_tail, Error *error);
