/* All of the exact signal, on uneven samples that miss no burst: they start from the times at which
 * the details of the data arrive, and are refined until straight lines join them. */
#pragma once

#include "analysis/waveform.h"

enum { TRACE_MOST_BREAKS = 1024 };

typedef struct {
    Waveform waveform;
    double peak[WAVEFORM_COLUMNS]; /* the largest finite magnitudes */
    bool radiates;                 /* more than rounding */
    bool done;

    Retarded bounds; /* of the u that are traced */
    double breaks[TRACE_MOST_BREAKS];
    size_t seeds;   /* the samples that the breaks ask for */
    size_t next;    /* the sample that the refinement has come to */
    size_t settled; /* how many there were when it last began at the first */
} SignalTrace;

/* At a radius, or at INFINITY. The solution has REACH_ALL. Call signal_trace_free() in either case.
 */
bool signal_trace_begin(SignalTrace *trace, const Solution *solution, double radius, Error *error);
void signal_trace_free(SignalTrace *trace);

/* Adds a sample, or finds that the trace is done. */
void signal_trace_extend(SignalTrace *trace, const Solution *solution);

/* Both, to the end. */
bool signal_trace_make(SignalTrace *trace, const Solution *solution, double radius, Error *error);

/* Even samples that hold the signal of a finished trace, as far as a file's worth of them can. */
Retarded signal_trace_samples(const SignalTrace *trace);

/* The largest part of the signal that lies between or beyond some samples. */
typedef struct {
    int column;
    double u;
    double value; /* there */
    double share; /* of the column's peak, by which the samples on either side fall short */
} Omission;

Omission signal_trace_omission(const SignalTrace *trace, Retarded samples);
