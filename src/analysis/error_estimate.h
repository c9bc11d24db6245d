/* How good a run is: fills in the errors of its snapshots.
 *
 * With a transparent boundary the error is the distance from the exact solution. The paper's
 * boundary adds an echo, which a coarse run evolves alone; what is left is an estimate of the
 * grid's error. Where neither applies, the estimate comes from the same run on another grid. */
#pragma once

#include "solver/run.h"

typedef enum { ERROR_BY_ECHO, ERROR_BY_GRID, ERROR_BY_EXACT } ErrorMethod;

/* The scale of a run's data, on the grid or at their peak. */
typedef struct {
    double field[FIELDS]; /* the largest magnitudes */
    double largest;
    double strain; /* the size of a wave's strain, which the grid may see little of; or 0 */
    bool corner;   /* a formula's phi0 has a jump or a kink at r = 1, beyond which it is taken to
                      vanish */
} DataScale;

DataScale data_scale_of(const Run *run);

typedef struct {
    const Run *run;
    DataScale data;
    size_t checkpoint_bytes;
    Run *companions[ERROR_BY_EXACT]; /* by method; made when they are first needed */
    Run *transparent; /* the run with no echo, where the error is known but holds one */
    bool failed;      /* the last snapshot has no errors, for this reason: */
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

/* What the run is held against at one time. */
typedef struct {
    ErrorMethod method;
    const Solution *solution; /* NULL where it is not known */
    const Run *companion;     /* NULL where none is needed, or it has failed */
    const Run *transparent;   /* likewise; it tells the echo from the true error */
    double share;             /* of the distance from a companion on another grid */
} Yardstick;

/* The time is the last that the estimate has seen. */
Yardstick yardstick_at(const ErrorEstimate *estimate, double t);

/* The grid's error in a value, given those of the solution and of the companion, or 0 for none. */
double yardstick_error(const Yardstick *yardstick, double value, double exact, double other);
