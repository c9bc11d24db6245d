/* The field against retarded time, on future null infinity or at a finite radius, as the rest of
 * relativity states it. */
#pragma once

#include "analysis/radiation.h"

/* Of the size of the data: what the exact solution is good to. Anything smaller counts as 0. */
#define EXACT_ACCURACY 1e-10

/* The first five columns are those of psi. */
enum { COLUMN_PSI4 = FIELDS - 1, COLUMN_FLUX, COLUMN_STRAIN, COLUMN_NEWS, WAVEFORM_COLUMNS };

extern const char *const waveform_column_names[WAVEFORM_COLUMNS];

typedef struct {
    size_t count;
    size_t room;
    double radius;       /* INFINITY on null infinity */
    double *u;           /* ascending */
    double *psi[FIELDS]; /* R^(5-j) Psi_j */
    double *flux;        /* dE/du */
    double *strain;      /* h, with h'' = R Psi_4; this and the news are NaN at a finite radius */
    double *news;        /* h' */
    double coulomb;      /* the R^3 Psi_2 at which the strain is 0 */
} Waveform;

static inline double *waveform_column(const Waveform *waveform, int column)
{
    return waveform->u + (size_t)(1 + column) * waveform->room;
}

/* Even samples of u. */
typedef struct {
    double from;
    double to;
    size_t count;
} Retarded;

double retarded_time(Retarded samples, size_t i);

/* Each of these needs a waveform_free(), whether or not it succeeds. Here and below, a solution has
 * REACH_ALL. */
bool waveform_begin(Waveform *waveform, double radius, size_t room, Error *error);
bool waveform_of_solution(Waveform *waveform, const Solution *solution, double radius,
                          Retarded samples, Error *error);
void waveform_free(Waveform *waveform);

/* These add a sample to a waveform that has room for it: the next of some even ones, or one before
 * the sample `index`. */
void waveform_extend(Waveform *waveform, const Solution *solution, Retarded samples);
void waveform_insert(Waveform *waveform, const Solution *solution, size_t index, double u);

/* A column between the samples, on a straight line; beyond them, the nearest. There must be one. */
double waveform_value_at(const Waveform *waveform, int column, double u);

/* All the columns from R^(5-j) Psi_j, for a waveform that has a sample. */
void waveform_row(const Waveform *waveform, const Mode *mode, const double weyl[FIELDS],
                  double row[WAVEFORM_COLUMNS]);

/* h(+infinity) - h(-infinity): 0 where it is only rounding, and NaN where there is no such limit or
 * the data do not determine it. */
double waveform_memory(const Solution *solution);

/* The stretch of `count` > 0 samples in which a plot of R Psi_4 shows anything. */
Retarded waveform_signal(const double *u, const double *psi4, size_t count);

/* What a run has found on null infinity, in the paper's terms and in physical ones. */
typedef struct {
    Radiation radiation;
    Waveform waveform;
} Recording;

/* As far as run_radiation() goes, at the run's own samples. Call recording_free() in either case.
 */
bool recording_until(Recording *recording, const Run *run, const Snapshot *snapshot, Error *error);
void recording_free(Recording *recording);

static inline bool recording_of_run(Recording *recording, const Run *run, Error *error)
{
    return recording_until(recording, run, &run->snapshot, error);
}

/* Gives the waveform these samples instead. They must lie within the u that the run has reached. */
bool recording_resample(Recording *recording, const Run *run, Retarded samples, Error *error);
