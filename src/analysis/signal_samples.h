/* Even samples of a signal: which to choose for a file, and what given ones leave out. Each
 * function takes a finished trace, and the columns that are written. */
#pragma once

#include "analysis/signal_trace.h"

/* Samples that hold the signal, as far as a file's worth of them can. */
Retarded signal_samples(const SignalTrace *trace, ColumnSet columns);

/* A part of the signal that samples do not show. */
typedef struct {
    int column;
    double u;
    double value; /* there */
    double share; /* of the column's peak, by which the samples on either side fall short; or 0 */
} Omission;

/* The largest part that lies between the samples or beyond them. If that is too small to matter, it
 * is a burst of any size beyond them, which has the share INFINITY. */
Omission signal_omission(const SignalTrace *trace, Retarded samples, ColumnSet columns);

/* Other samples, which show that part. */
Retarded signal_samples_of(const SignalTrace *trace, Retarded samples, Omission omission);

/* Samples that are too sparse for a signal show another one. Returns the part that this happens to,
 * and sets a count that is enough for the same stretch. */
Omission signal_aliasing(const SignalTrace *trace, Retarded samples, ColumnSet columns,
                         double *count);
