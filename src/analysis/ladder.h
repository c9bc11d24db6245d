/* Both orders on N, 2N and 4N intervals, moving in time together, with their errors. */
#pragma once

#include "analysis/error_estimate.h"

enum { RUNGS = 3, ORDERS = 2 };

typedef struct {
    Run *runs[RUNGS + 1];    /* the last is a reference, where the true error is not known */
    Snapshot results[RUNGS]; /* where the ladder last arrived; no points before that */
    double reached;          /* the time that it last got to, or failed to */
    bool failed;             /* on the last seek, for the reason in `error` */
    Error error;
} Flight;

typedef struct {
    Flight flights[ORDERS]; /* by order, less 1 */
    Snapshot truth;         /* the exact solution on the finest grid, which both orders share */
} Ladder;

/* Takes N from the problem, as far as that stays quick. NULL when memory is short. */
Ladder *ladder_create(const Problem *problem, size_t checkpoint_bytes);
void ladder_destroy(Ladder *ladder);

/* Whether a flight has yet to get to time t, or to fail to. */
bool ladder_lags(const Ladder *ladder, double t);

/* Does about a millisecond of work towards it. */
void ladder_follow(Ladder *ladder, double t);
