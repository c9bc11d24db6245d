#include "analysis/ladder.h"

#include "base/array.h"

#include <stdlib.h>

enum { FINEST_START = 400, FINEST_SPECTRAL_START = 12 };

static void flight_init(Flight *flight, Problem problem, size_t checkpoint_bytes)
{
    flight->reached = NAN;
    for (size_t rung = 0; rung <= RUNGS && !flight->failed; rung++, problem.intervals *= 2) {
        if (rung == RUNGS &&
            error_method(flight->runs[0], problem_latest_time(&problem)) == ERROR_BY_EXACT)
            return;
        flight->runs[rung] = run_create(&problem, checkpoint_bytes, &flight->error);
        flight->failed = !flight->runs[rung];
    }
}

Ladder *ladder_create(const Problem *problem, size_t checkpoint_bytes)
{
    Ladder *ladder = calloc(1, sizeof *ladder);
    Problem start = *problem;
    start.intervals =
        min_int(start.intervals,
                start.operator_type == OPERATOR_LOBATTO ? FINEST_SPECTRAL_START : FINEST_START);
    for (start.order = 1; ladder && start.order <= ORDERS; start.order++) {
        Flight *flight = &ladder->flights[start.order - 1];
        flight_init(flight, start, checkpoint_bytes);
        if (flight->failed) {
            ladder_destroy(ladder);
            return NULL;
        }
    }
    return ladder;
}

void ladder_destroy(Ladder *ladder)
{
    if (!ladder)
        return;
    for (Flight *flight = ladder->flights; flight < ladder->flights + ORDERS; flight++) {
        for (size_t rung = 0; rung <= RUNGS; rung++)
            run_destroy(flight->runs[rung]);
        for (size_t rung = 0; rung < RUNGS; rung++)
            snapshot_free(&flight->results[rung]);
    }
    snapshot_free(&ladder->truth);
    free(ladder);
}

/* Takes the run's error off a copy of its fields. */
static RunProgress seek_truth(Snapshot *truth, const Run *finest, Error *error)
{
    if (truth->points == 0 || truth->t != finest->snapshot.t) {
        if (!snapshot_copy(truth, &finest->snapshot)) {
            (void)OUT_OF_MEMORY(error);
            return RUN_FAILED;
        }
        truth->grid = finest->snapshot.grid;
    }
    if (!errors_are_due(truth))
        return RUN_ARRIVED;
    ErrorEstimate estimate = error_estimate_of(finest, 0);
    error_estimate_advance(&estimate, truth, 1);
    error_estimate_free(&estimate);
    for (int k = 0; k < FIELDS && !errors_are_due(truth); k++)
        for (size_t i = 0; i < truth->points; i++)
            truth->phi[k].values[i] -= truth->error[k].values[i];
    return RUN_BUSY;
}

static RunProgress seek_flight(Flight *flight, Snapshot *truth, double t)
{
    const Run *finest = flight->runs[RUNGS - 1];
    const Run *reference = flight->runs[RUNGS];
    if (t > problem_latest_time(&finest->evolution.problem)) {
        (void)FAIL(&flight->error, "%s", problem_latest_reason(&finest->evolution.problem));
        return RUN_FAILED;
    }
    RunProgress progress = RUN_ARRIVED;
    for (size_t rung = 0; rung <= RUNGS && flight->runs[rung] && progress == RUN_ARRIVED; rung++)
        progress = run_seek(flight->runs[rung], t, &flight->error);
    if (progress == RUN_ARRIVED && !reference)
        progress = seek_truth(truth, finest, &flight->error);

    for (size_t rung = 0; rung < RUNGS && progress == RUN_ARRIVED; rung++) {
        if (!snapshot_copy(&flight->results[rung], &flight->runs[rung]->snapshot)) {
            (void)OUT_OF_MEMORY(&flight->error);
            return RUN_FAILED;
        }
        snapshot_compare(&flight->results[rung], reference ? &reference->snapshot : truth);
    }
    return progress;
}

bool ladder_lags(const Ladder *ladder, double t)
{
    return ladder->flights[0].reached != t || ladder->flights[1].reached != t;
}

void ladder_follow(Ladder *ladder, double t)
{
    Flight *flight = &ladder->flights[ladder->flights[0].reached == t];
    const RunProgress progress = seek_flight(flight, &ladder->truth, t);
    if (progress != RUN_BUSY) {
        flight->failed = progress == RUN_FAILED;
        flight->reached = t;
    }
}
