/* The strain that the user has typed as a formula. */
#pragma once

#include "physics/placement.h"
#include "physics/strain.h"

/* Tabulates h(origin + radius u), where h is the typed formula, which need not outlive the call.
 * Refuses a strain without limits, or without two continuous derivatives, and names the place in
 * the user's units. The strain must be zeroed before; call strain_free() in either case. */
bool strain_of_formula(Strain *strain, const Formula *typed, Placement place, Error *error);

/* A placement in which that table is easily made: it puts all that happens at about |u| <= 1. For a
 * formula in which nothing is found to happen, it is the unit placement. */
Placement strain_locate(const Formula *typed);
