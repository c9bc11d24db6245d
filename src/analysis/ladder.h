/* Runs of one problem on N, 2N, 4N, ... intervals that move in time together, with their errors. */
#pragma once

#include "solver/run.h"

enum { MOST_RUNGS = 3 };

typedef struct {
    size_t rungs;
    size_t run_count; /* one more, where a reference run stands in for a closed form */
    Run *runs[MOST_RUNGS + 1];
    Snapshot results[MOST_RUNGS]; /* where the ladder last arrived; no points before that */
    bool failed;                  /* on the last seek, for the reason in `error` */
    Error error;
} Ladder;

/* The finest grid that a ladder makes a reference for, so that it stays quick and small. */
int ladder_finest_intervals(Operator operator_type);

/* A ladder that cannot be set up has failed. Call ladder_free() in either case. */
void ladder_init(Ladder *ladder, const Problem *problem, size_t rungs, size_t checkpoint_bytes);
void ladder_free(Ladder *ladder);

/* As run_seek(). */
RunProgress ladder_seek(Ladder *ladder, double t);
