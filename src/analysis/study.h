/* A set of independent runs, carried out on all cores. Equal runs are done once. */
#pragma once

#include "solver/run.h"

typedef struct {
    Problem problem;
    double end;
    Run *run; /* at its end time; NULL if it failed */
    Error error;
} Job;

typedef struct {
    Job **jobs;
    size_t count;
} Study;

/* The job stays valid until study_free(). NULL when memory is short. */
Job *study_add(Study *study, const Problem *problem, double end, Error *error);

/* `threads` is as for parallel_for(). */
void study_run(Study *study, int threads);
void study_free(Study *study);

/* The snapshot of a finished job, with errors against `reference`, or against the closed form where
 * that is NULL. It is a copy: start from a zeroed one and release it with snapshot_free(). */
bool job_measure(const Job *job, const Job *reference, Snapshot *snapshot, Error *error);

/* The order of convergence between two grids. */
double convergence_rate(double coarse_error, int coarse_intervals, double fine_error,
                        int fine_intervals);
