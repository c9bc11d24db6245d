/* How far each column of a table lies from the truth, on the table's own samples. Whatever a run
 * writes or shows is added up here, in grid units, and then goes before the judge. */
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

enum { ALL_FIELD_COLUMNS = (1 << FIELDS) - 1, RADIATION_FILE = 1 << COLUMN_RADIATION };

/* Where the user gets the columns. In a cut they are the amplitudes that its colours show. */
typedef enum { ON_SLICE, IN_FILE, IN_PICTURE, IN_CUT, ALONG_SCRI, MEDIA } Medium;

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

/* Start from one that is zeroed but for its medium, and for a cut its window. */
typedef struct {
    Medium medium;
    double low, high;   /* the radii that a cut shows */
    size_t slices;      /* so far */
    double first, last; /* their times */
    bool estimated;     /* how the distance divides between the causes, or the truth itself */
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
                           const Recording *recording, ColumnSet columns, Error *error);

/* The name, the unit and the field of a column. */
WaveformColumn accuracy_column(const Accuracy *accuracy, int column);

/* Lets the sizes along null infinity take in the traced signal between two radii. */
void accuracy_add_ahead(Accuracy *accuracy, const SignalTrace *trace, double from, double to);

/* Whether the truth in one of these columns is 0 on all samples. */
bool accuracy_has_vanishing(const Accuracy *accuracy, const DataScale *data, ColumnSet columns);

/* Gives each such column a size to be held against: its own in the whole signal, if there is a
 * trace and it has one there, or else a share of the largest column's. */
void accuracy_settle_sizes(Accuracy *accuracy, const DataScale *data, const SignalTrace *trace);

/* Takes over the sizes that the other has, so that two runs are held against the same. */
void accuracy_take_sizes(Accuracy *accuracy, const Accuracy *other);
