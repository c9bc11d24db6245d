/* Decides the warnings for all that is written or shown, so that the same settings get the same
 * warnings in every mode and in the viewer.
 *
 * The caller fills in a Case, which says what was computed and which columns the user gets. It then
 * calls judge() with each result, called an Exhibit. Each column is compared with the exact
 * solution, or with an estimate where that is not known. In the end grid_search.h finds how fine a
 * grid would have to be, and warnings_conclude() adds that to their advice, the "cure". */
#pragma once

#include "analysis/signal_trace.h"
#include "analysis/warnings.h"

typedef struct {
    const Solution *solution;
    const Problem *problem;
    double end;
    const ErrorEstimate *estimate; /* of the run; NULL where the numbers are exact */
    bool fields;                   /* the user gets the fields themselves */
    ColumnSet columns;             /* and these along null infinity */
    bool grid_fitted;              /* grid.n is "fit" */
    bool place_fitted;             /* so are time.origin and grid.radius */
    bool partial_on_purpose;       /* a shipped preset, which says what it shows of its wave */
} Case;

/* The case of a run whose fields the user gets. */
static inline Case case_of_run(const ErrorEstimate *estimate, double end)
{
    const Run *run = estimate->run;
    return (Case){run_solution(run), &run->evolution.problem, end, estimate, .fields = true};
}

typedef enum {
    EXHIBIT_SETUP,   /* what can be told before the first step */
    EXHIBIT_SLICE,   /* the fields at one time */
    EXHIBIT_SHOWN,   /* the slices of a file or a picture taken together, or a cut through space */
    EXHIBIT_ARRIVAL, /* what a run has found along null infinity */
    EXHIBIT_SIGNAL,  /* an exact waveform */
    EXHIBIT_KINDS
} ExhibitKind;

typedef struct {
    ExhibitKind kind;
    const Snapshot *slice; /* of a run: the last one whose errors were filled in */

    const Aim *aim; /* needed for EXHIBIT_SHOWN; if set for EXHIBIT_ARRIVAL, its sizes are used */

    const Recording *recording; /* for EXHIBIT_ARRIVAL; it ends with the slice */
    const Waveform *waveform;   /* for EXHIBIT_SIGNAL */
    Retarded samples;           /* the times of the recording or waveform, if even */
    bool chosen;                /* the user chose those samples */
    const SignalTrace *trace;   /* of the whole signal at that radius, if it is at hand */
} Exhibit;

/* Adds the warnings that an exhibit deserves. It fails only when memory is short. */
bool judge(Warnings *warnings, const Case *judged, Exhibit exhibit, Error *error);
