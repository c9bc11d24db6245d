/* How far each column of a table lies from the truth, on the table's own samples. Whatever a run
 * writes or shows is added up here, and then judged by warnings_of_accuracy(). */
#pragma once

#include "analysis/error_estimate.h"
#include "analysis/signal_trace.h"

/* A column smaller than this share of the data is not known to 1%, and counts as 0. */
#define VANISHING_SHARE (100 * EXACT_ACCURACY)

/* Of the largest field. The equations couple the fields, so a field that vanishes still shares in
 * the error of the others. */
#define SMALLEST_FIELD_SHARE 0.1

/* What stands between a value and the truth. The shortfall is that of a slice which is taken for
 * null infinity. */
typedef enum { CAUSE_GRID, CAUSE_ECHO, CAUSE_SHORTFALL, CAUSES } Cause;

/* On slices the columns are the fields. Along null infinity they are a waveform's, and phi0. */
enum { COLUMN_RADIATION = WAVEFORM_COLUMNS, ACCURACY_COLUMNS };

enum {
    FIELDS_FILE = (1 << FIELDS) - 1,
    WAVEFORM_FILE = FIELDS_FILE | 1 << COLUMN_FLUX,
    STRAIN_FILE = 1 << COLUMN_STRAIN | 1 << COLUMN_NEWS,
    RADIATION_FILE = 1 << COLUMN_RADIATION
};

typedef struct {
    double value; /* the largest magnitude */
    double t;
    double r;
} Extreme;

typedef struct {
    double size;  /* the largest magnitude of the truth */
    double total; /* and of the distance from it */
    Extreme by_cause[CAUSES];
    bool infinite; /* so it cannot be judged, and has a warning of its own */
} ColumnAccuracy;

/* Start from a zeroed one. */
typedef struct {
    bool on_scri;
    bool estimated; /* how the distance divides between the causes, or the truth itself */
    ColumnAccuracy columns[ACCURACY_COLUMNS];
} Accuracy;

/* The radius at which the first light from the boundary meets null infinity. */
static inline double first_echo_radius(const Problem *problem)
{
    return (1 + gauge_at(problem->gauge, 1).kappa * problem->start) / 2;
}

/* Whoever chooses a boundary that reflects wants to see the reflection. */
static inline bool has_unwanted_echo(const Run *run, const Snapshot *snapshot)
{
    return snapshot->has_echo && run->evolution.problem.source != SOURCE_ZERO;
}

/* The snapshot has been through the estimate. */
void accuracy_add_snapshot(Accuracy *accuracy, const Run *run, const Snapshot *snapshot);

/* The estimate has last seen the snapshot that the recording ends with. */
bool accuracy_of_recording(Accuracy *accuracy, const ErrorEstimate *estimate,
                           const Recording *recording, Error *error);

/* A run's waveform as it is drawn over a finished trace, against the size of all of that. */
Accuracy accuracy_against_trace(const Run *run, const Waveform *waveform, const SignalTrace *trace);

const char *accuracy_column_name(const Accuracy *accuracy, int column);

/* What a column is held against: its own size, unless the truth is 0. */
double accuracy_size(const Accuracy *accuracy, const DataScale *data, int column);
