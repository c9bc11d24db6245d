/* A line on standard error that shows how far long work has come, if that is a terminal. */
#pragma once

#include "analysis/run_set.h"

typedef struct {
    double start;
    double next; /* when the line is due; infinite without a terminal */
    bool shown;
} Progress;

Progress progress_begin(void);

/* Shows the line if it is due, so it can be called after every slice of work. `share` is that of
 * the work done, or 0 if it is not known. */
void progress_show(Progress *progress, double share, const char *format, ...) PRINTF_LIKE(3, 4);

/* Wipes the line. It may be shown again. */
void progress_clear(Progress *progress);

/* Runs a set, and shows how far it has come. */
void progress_carry_out(RunSet *runs, int threads);

/* Says at once, terminal or not, if a problem is far dearer than its size suggests. */
void progress_forewarn(const Problem *problem);
