/* A check of an `expect` block, turned into runs and then into a number. */
#pragma once

#include "analysis/study.h"
#include "config/preset.h"

typedef struct {
    Check check;
    Problem problem;
    Job *job;       /* NULL where nothing is evolved */
    Job *coarse;    /* on half the grid, for a rate */
    Job *reference; /* NULL for the exact solution */
} Trial;

/* Adds the runs that the check needs to the study. */
bool trial_plan(Trial *trial, const Check *check, const Settings *settings, Study *study,
                Error *error);

/* Once the study has run. Over all fields it gives the largest value, or the rate of the largest.
 */
bool trial_measure(const Trial *trial, double *value, Error *error);
