/* An evolution that can be asked for any time, in any order.
 *
 * A run follows one sequence of steps that depends on the problem alone. A time between two of
 * them is reached by a side step, which is not carried forward. So the state at a time is the same,
 * bit for bit, whatever was asked for before and wherever the run is to end. */
#pragma once

#include "solver/evolution.h"
#include "solver/scri_log.h"
#include "solver/snapshot.h"

typedef enum { RUN_BUSY, RUN_ARRIVED, RUN_FAILED } RunProgress;

typedef struct {
    /* For callers to read. */
    Evolution evolution;
    State state;       /* how far the sequence of steps has come */
    Snapshot snapshot; /* whole from RUN_ARRIVED until the next call of run_seek() */
    ScriLog scri;
    double last_good_time; /* the run can go this far even after it has failed */

    State side; /* the result of the side step */
    Checkpoints checkpoints;
    const State *subject; /* the state that the snapshot is of, or NULL before the run is there */

    /* How far the phases that work in slices have come; see run.c. */
    size_t warmed;         /* doubles of each work array */
    size_t points_started; /* below all of the points, the run is starting anew */
    size_t points_measured;
} Run;

/* The solution is that of the problem's data, l and gauge, and must outlive the run. Checkpoints,
 * within the given memory, make going back in time quick. NULL on failure. */
Run *run_create(const Solution *solution, const Problem *problem, size_t checkpoint_bytes,
                Error *error);
void run_destroy(Run *run);

/* Does about a millisecond of work towards time t, which must lie between -1 and
 * problem_latest_time(). Call it again while the run is busy. Before its first step, a run is the
 * exact solution. */
RunProgress run_seek(Run *run, double t, Error *error);

static inline const Solution *run_solution(const Run *run)
{
    return run->evolution.system.solution;
}

static inline const Data *run_data(const Run *run)
{
    return solution_data(run_solution(run));
}

/* The time that the sequence of steps has reached. */
double run_time(const Run *run);

/* The end of the first step after t, for a run that has been brought to t. */
double run_next_step(const Run *run, double t);

/* Seeks until it is done. */
bool run_reach(Run *run, double t, Error *error);
