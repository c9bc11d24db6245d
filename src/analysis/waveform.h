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

/* Samples that cover the signal, as far as the data determine it. The solution has REACH_ALL. */
Retarded waveform_span(const Solution *solution);

/* Each of these needs a waveform_free(), whether or not it succeeds. */
bool waveform_of_run(Waveform *waveform, const Run *run, const Radiation *radiation, Error *error);
bool waveform_of_solution(Waveform *waveform, const Solution *solution, Retarded samples,
                          Error *error);
void waveform_free(Waveform *waveform);
