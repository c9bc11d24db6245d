/* How good a run is: fills in the errors of its snapshots.
 *
 * With a transparent boundary the error is the distance from the exact solution. The paper's
 * boundary adds an echo, which a coarse run evolves alone; what is left is an estimate of the
 * grid's error. Where neither applies, the estimate comes from the same run on a coarser grid. */
#pragma once

#include "solver/run.h"

typedef enum { ERROR_BY_ECHO, ERROR_BY_COARSE, ERROR_BY_EXACT } ErrorMethod;

typedef struct {
    const Run *run;
    size_t checkpoint_bytes;
    Run *companions[ERROR_BY_EXACT]; /* by method; made when they are first needed */
    bool failed;                     /* the last snapshot has no errors, for this reason: */
    Error failure;
} ErrorEstimate;

/* The run must outlive the estimate. The checkpoints are those of the companion. */
ErrorEstimate error_estimate_of(const Run *run, size_t checkpoint_bytes);
void error_estimate_free(ErrorEstimate *estimate);

ErrorMethod error_method(const Problem *problem, const Solution *solution, double t);

static inline ErrorMethod run_error_method(const Run *run, double t)
{
    return error_method(&run->evolution.problem, run_solution(run), t);
}

static inline bool errors_are_due(const Snapshot *snapshot)
{
    return snapshot->points_with_errors < snapshot->points;
}

/* Does about a millisecond of work on a snapshot of the run, or a copy of one. Of every `stride`
 * points, one stands for all. */
void error_estimate_advance(ErrorEstimate *estimate, Snapshot *snapshot, size_t stride);

/* The size that the error of each field is to be held against: that of the data or of the true
 * solution now, and at least a tenth of the largest field's. */
void error_estimate_sizes(const ErrorEstimate *estimate, const Snapshot *snapshot,
                          double size[FIELDS]);

/* Whether a formula's phi0 has a jump or a kink at r = 1, beyond which it is taken to vanish. */
bool data_have_corner(const Run *run);
