/* Why a typed strain cannot be tabulated, told in the user's units. */
#pragma once

#include "base/error.h"
#include "formula/survey.h"
#include "physics/placement.h"

/* A typed strain as a function of x, where the user's time is place.origin + place.radius x. */
typedef struct {
    Formula formula;
    Placement place;
    Survey survey; /* of the formula as it was typed */
} ScaledStrain;

/* The placement that puts the features of a survey at about |u| <= 1. */
Placement placement_around(const Survey *survey);

/* Refuses a strain with a feature that is too short, too long or too far away for this grid. */
bool strain_suits_grid(const ScaledStrain *strain, Placement grid, Error *error);

/* These fill in the error and are false. The first finds out what is wrong near x, where a strain
 * of this size could not be fitted. */
bool strain_refuse_at(const ScaledStrain *strain, double x, double size, Error *error);
bool strain_refuse_cycles(const ScaledStrain *strain, double x, Error *error);
