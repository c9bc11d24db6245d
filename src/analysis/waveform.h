/* The field on future null infinity against retarded time, as the rest of relativity states it. */
#pragma once

#include "analysis/radiation.h"

typedef struct {
    size_t count;
    double *u;           /* ascending */
    double *psi[FIELDS]; /* R^(5-j) Psi_j */
    double *flux;        /* dE/du */
} Waveform;

/* Even samples of u. */
typedef struct {
    double from;
    double to;
    size_t count;
} Retarded;

enum { SIGNAL_SCAN_SAMPLES = 201 };

/* A search for the signal, a sample at a time. Start from a zeroed one. */
typedef struct {
    int count;
    double u[SIGNAL_SCAN_SAMPLES];
    double size[SIGNAL_SCAN_SAMPLES]; /* of R Psi_4, in the units of the data */
    double peak;
    bool radiates; /* that is more than rounding */
} SignalScan;

/* Here and below, the solution has REACH_ALL. */
void signal_scan_extend(SignalScan *scan, const Solution *solution);

/* Samples that cover the signal, as far as the data determine it. */
Retarded signal_scan_span(const SignalScan *scan);

/* The same in one go. */
Retarded waveform_span(const Solution *solution);

/* The stretch of `count` > 0 samples in which a plot of R Psi_4 shows anything. */
Retarded waveform_signal(const double *u, const double *psi4, size_t count);

/* Each of these needs a waveform_free(), whether or not it succeeds. */
bool waveform_of_solution(Waveform *waveform, const Solution *solution, Retarded samples,
                          Error *error);
bool waveform_begin(Waveform *waveform, size_t room, Error *error);
void waveform_free(Waveform *waveform);

/* Adds the next of the samples to a waveform that was begun with room for them. */
void waveform_extend(Waveform *waveform, const Solution *solution, Retarded samples);

/* What a run has found on null infinity, in the paper's terms and in physical ones. */
typedef struct {
    Radiation radiation;
    Waveform waveform;
} Recording;

/* As far as run_radiation() goes. Call recording_free() in either case. */
bool recording_of_run(Recording *recording, const Run *run, Error *error);
void recording_free(Recording *recording);
