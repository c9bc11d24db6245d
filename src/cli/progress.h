/* A line on standard error that shows how far long work has come, if that is a terminal. */
#pragma once

#include "analysis/run_set.h"

typedef struct {
    double start;
    double next; /* when the line is due; infinite without a terminal */
    bool shown;
} Progress;

Progress progress_begin(void);

/* Cheap, and so can be called after every slice of work. */
void progress_of_run(Progress *progress, const Run *run, double end);
void progress_of_frames(Progress *progress, size_t done, size_t count);

/* Wipes the line. It may be shown again. */
void progress_clear(Progress *progress);

/* Runs a set, and shows how far it has come. */
void progress_carry_out(RunSet *runs, int threads);

/* Says at once, terminal or not, if a problem is far dearer than its size suggests. */
void progress_forewarn(const Problem *problem);
