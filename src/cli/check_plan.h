/* A check of an `expect` block, turned into runs and then into a number. */
#pragma once

#include "config/preset.h"
#include "setup/prepare.h"

typedef struct {
    Check check;
    const Solution *solution; /* where nothing is evolved */
    Job *job;                 /* NULL where nothing is evolved */
    Job *coarse;              /* on half the grid, for a rate */
    Job *reference;           /* NULL for the exact solution */
} CheckPlan;

/* Adds the runs that the check needs to the set. */
bool check_plan_init(CheckPlan *plan, const Check *check, const Settings *settings, Store *store,
                     RunSet *runs, Error *error);

/* Once the set has run. Over all fields it gives the largest value, or the rate of the largest.
 */
bool check_plan_measure(const CheckPlan *plan, double *value, Error *error);
