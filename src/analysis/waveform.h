/* The field against retarded time, on future null infinity or at a finite radius, as the rest of
 * relativity states it. Times, radii and values are all in the user's units. */
#pragma once

#include "analysis/radiation.h"

/* Of the size of the data: what the exact solution is good to. Anything smaller counts as 0. */
#define EXACT_ACCURACY 1e-10

/* The columns 0 to 4 are the Weyl scalars of those numbers. */
enum {
    COLUMN_PSI2 = 2,
    COLUMN_PSI3,
    COLUMN_PSI4,
    COLUMN_FLUX,
    COLUMN_STRAIN,
    COLUMN_NEWS,
    WAVEFORM_COLUMNS
};

/* To add a column, give it a number above, an entry in this table, and its formula in
 * waveform_row(). Files, figures and warnings follow the table. */
typedef struct {
    const char *name;  /* in files and warnings */
    const char *label; /* in figures */
    int length_power;  /* of its unit; see user_value() */
    int field;         /* the k of the phi_k that it is made from */
    bool with_strain;  /* it belongs to the file of the strain, and not to that of the waveform */
} WaveformColumn;

extern const WaveformColumn waveform_columns[WAVEFORM_COLUMNS];

/* A bit for each column. */
typedef unsigned ColumnSet;

enum { ALL_COLUMNS = (1 << WAVEFORM_COLUMNS) - 1 };

typedef struct {
    size_t count;
    size_t room;
    double radius;       /* INFINITY on null infinity */
    double *u;           /* ascending */
    double *psi[FIELDS]; /* the first five columns, R^(5-j) Psi_j */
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

enum { MOST_RETARDED = 100000 }; /* that the user may ask for */

/* Each of these needs a waveform_free(), whether or not it succeeds. Here and below, a solution
 * with REACH_GRID gives NaN for the times that the grid cannot see. */
bool waveform_begin(Waveform *waveform, double radius, size_t room, Error *error);
bool waveform_of_solution(Waveform *waveform, const Solution *solution, double radius,
                          Retarded samples, Error *error);
void waveform_free(Waveform *waveform);

/* Adds a sample before the sample `index`. The waveform must have room for it. */
void waveform_insert(Waveform *waveform, const Solution *solution, size_t index, double u);

/* A column between the samples, on a straight line; beyond them, the nearest. There must be one. */
double waveform_value_at(const Waveform *waveform, int column, double u);

/* All the columns on null infinity from R^(5-j) Psi_j there, both in grid units. */
void waveform_row(const Solution *solution, const double weyl[FIELDS],
                  double row[WAVEFORM_COLUMNS]);

/* h(+infinity) - h(-infinity): 0 where it is only rounding, and NaN where there is no such limit or
 * the data do not determine it. */
double waveform_memory(const Solution *solution);

/* A time for a message, with enough digits to give its distance from time.origin to `digits`. */
NumberText waveform_time_digits(Placement place, double u, int digits);

static inline NumberText waveform_time_text(Placement place, double u)
{
    return waveform_time_digits(place, u, 3);
}

/* The stretch of `count` > 0 samples in which a plot of R Psi_4 shows anything. */
Retarded waveform_signal(const double *u, const double *psi4, size_t count);

/* What a run has found on null infinity, in the paper's terms and in physical ones. */
typedef struct {
    Radiation radiation;
    Waveform waveform;
    Waveform exact; /* at the same times; it has no samples before recording_add_exact() */
} Recording;

/* Records null infinity up to the snapshot, at the run's own samples. Call recording_free() in
 * either case. */
bool recording_until(Recording *recording, const Run *run, const Snapshot *snapshot, Error *error);
void recording_free(Recording *recording);

static inline bool recording_of_run(Recording *recording, const Run *run, Error *error)
{
    return recording_until(recording, run, &run->snapshot, error);
}

/* Gives the waveform these samples instead. They must lie within the u that the run has reached. */
bool recording_resample(Recording *recording, const Run *run, Retarded samples, Error *error);

bool recording_add_exact(Recording *recording, const Solution *solution, Error *error);
