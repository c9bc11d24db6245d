/* Where a table of errors stops falling for a reason other than the grid. */
#pragma once

#include "analysis/run_set.h"

/* A row of such a table: the norms of the errors, and the rates from the row before, or NaN. */
typedef struct {
    double error[FIELDS];
    double rate[FIELDS];
} ErrorRow;

/* If a rate is low, runs the finished job again with other steps, and warns if that changes it by
 * about as much as its error. `before` is the row above. */
void warnings_of_error_floor(Warnings *warnings, const Job *job, const ErrorRow *before,
                             const ErrorRow *row);

void warnings_of_reference(Warnings *warnings, const Snapshot *reference, const Snapshot *compared);
