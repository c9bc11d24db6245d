/* Warnings. Each comes from a measurement, and names the field, the place and the likely cure. */
#pragma once

#include "analysis/accuracy.h"
#include "analysis/signal_samples.h"

/* Of the size of a column: an error above it is a warning. No plot shows 1%, and any shows 3%. */
#define LARGE_SHARE 0.02

/* The gravest first. */
typedef enum {
    WARNING_DATA,           /* the data are too rough or too narrow */
    WARNING_ERROR,          /* the grid's error is large */
    WARNING_SIGNAL,         /* it is so along null infinity, or the samples there omit a part */
    WARNING_INFINITE,       /* a field is infinite on null infinity */
    WARNING_INFINITE_EARLY, /* on past null infinity */
    WARNING_REFERENCE,      /* what the error is measured against is at fault */
    WARNING_FLOOR,          /* a table of errors meets rounding, or the tolerance */
    WARNING_LATE_ECHO,      /* the boundary's echo is in a waveform */
    WARNING_ECHO,           /* it is large on a slice */
    WARNING_WAVEFORM,       /* a waveform is taken before null infinity, or is not determined */
    WARNING_KINDS
} WarningKind;

/* Which of two warnings of one kind stays, where no measured share says so. */
typedef enum {
    SEVERITY_HINT,    /* a likely cause, or a loss of a few digits */
    SEVERITY_LIMIT,   /* a result stands, but cannot be checked */
    SEVERITY_SPOILT,  /* a result converges slowly */
    SEVERITY_INEXACT, /* no result that depends on the place is exact */
    SEVERITY_MISSED,  /* the data may not have been seen at all */
} Severity;

/* The worst of each kind. Start from a zeroed set. */
typedef struct {
    double severity[WARNING_KINDS];
    char text[WARNING_KINDS][400]; /* empty for none */
} Warnings;

void warnings_add(Warnings *warnings, WarningKind kind, double severity, const char *format, ...)
    PRINTF_LIKE(4, 5);

static inline void warnings_merge(Warnings *warnings, const Warnings *more)
{
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        if (*more->text[kind])
            warnings_add(warnings, kind, more->severity[kind], "%s", more->text[kind]);
}

/* The gravest, or NULL. */
const char *warnings_first(const Warnings *warnings);

/* Flaws in the data that a slice depends on, those beyond r = 1 only if asked; and infinities in
 * `profiles`, which hold or are measured against the exact solution, or are NULL. */
void warnings_of_data(Warnings *warnings, const Solution *solution, const Snapshot *slice,
                      const Profile profiles[FIELDS], bool beyond_grid);

/* Where values of the exact solution are not finite, or not good to 1e-10. */
void warnings_of_exact_slice(Warnings *warnings, const Solution *solution, const Snapshot *slice);
void warnings_of_exact_waveform(Warnings *warnings, const Solution *solution,
                                const Waveform *waveform);

/* Whether the samples that were chosen for an exact waveform omit a part of the signal. */
void warnings_of_samples(Warnings *warnings, const SignalTrace *trace, Retarded samples);

/* Whether rounding spoils a column of it, as it can inside the light cone of the centre at high l.
 */
void warnings_of_rounding(Warnings *warnings, const Solution *solution, const Waveform *waveform);

/* What a measured snapshot shows of the run. A field is held against its data too, so that a wave
 * may leave. */
void warnings_of_snapshot(Warnings *warnings, const ErrorEstimate *estimate,
                          const Snapshot *snapshot);

/* Those of the columns that are too far from the truth. `where` is a phrase such as " in the file".
 * The snapshot is the latest that was measured. */
void warnings_of_accuracy(Warnings *warnings, const ErrorEstimate *estimate,
                          const Snapshot *snapshot, const Accuracy *accuracy, ColumnSet columns,
                          const char *where);

/* The same for the columns of a recording that are written. It ends with the snapshot. */
bool warnings_of_recording(Warnings *warnings, const ErrorEstimate *estimate,
                           const Snapshot *snapshot, const Recording *recording, ColumnSet columns,
                           Error *error);

/* And for the run's waveform up to the snapshot, as it is drawn over a finished trace. */
void warnings_of_shown_waveform(Warnings *warnings, const ErrorEstimate *estimate,
                                const Snapshot *snapshot, const SignalTrace *trace);

/* Whether a reference run, measured, is too inexact for the differences from it to be errors. */
void warnings_of_reference(Warnings *warnings, const Snapshot *reference, const Snapshot *compared);
