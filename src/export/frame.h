/* What a file writer receives: a table of the fields at one time, or along null infinity. */
#pragma once

#include "analysis/waveform.h"

typedef enum { CONTENT_FIELDS, CONTENT_RADIATION, CONTENT_WAVEFORM, CONTENT_COUNT } Content;

enum { MOST_COLUMNS = FIELDS + 1 };

typedef struct {
    bool timed; /* a column t comes first */
    const char *x_name;
    int count; /* of values */
    const char *names[MOST_COLUMNS];
} Columns;

extern const Columns content_columns[CONTENT_COUNT];

typedef struct {
    size_t rows;
    double t;
    const double *row_times; /* where each row has a time of its own; else NULL */
    const double *x;
    const double *values[MOST_COLUMNS];
} Frame;

Frame frame_of_snapshot(const Snapshot *snapshot);
Frame frame_of_radiation(const Radiation *radiation);

/* `t` is how far the run has gone. */
Frame frame_of_waveform(const Waveform *waveform, double t);
