/* A check of an `expect` block, turned into runs and then into a number. */
#pragma once

#include "analysis/run_set.h"
#include "config/preset.h"

typedef struct {
    Check check;
    Problem problem;
    Job *job;       /* NULL where nothing is evolved */
    Job *coarse;    /* on half the grid, for a rate */
    Job *reference; /* NULL for the exact solution */
} CheckPlan;

/* Adds the runs that the check needs to the set. */
bool check_plan_init(CheckPlan *plan, const Check *check, const Settings *settings, RunSet *runs,
                     Error *error);

/* Once the set has run. Over all fields it gives the largest value, or the rate of the largest.
 */
bool check_plan_measure(const CheckPlan *plan, double *value, Error *error);
