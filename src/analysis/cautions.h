/* Warnings. Each comes from a measurement, and names the field, the place and the likely cure. */
#pragma once

#include "analysis/audit.h"
#include "analysis/waveform.h"

/* The gravest first. */
typedef enum {
    CAUTION_DATA,      /* the data are too rough or too narrow */
    CAUTION_ERROR,     /* the grid's error is large */
    CAUTION_INFINITE,  /* a field is infinite on null infinity */
    CAUTION_REFERENCE, /* what the error is measured against is at fault */
    CAUTION_ECHO,      /* the boundary's echo is large, or is in a waveform */
    CAUTION_WAVEFORM,  /* a waveform is taken before null infinity, or is not determined */
    CAUTION_KINDS
} CautionKind;

/* The worst of each kind. Start from a zeroed set. */
typedef struct {
    double severity[CAUTION_KINDS];
    char text[CAUTION_KINDS][400]; /* empty for none */
} Cautions;

void cautions_add(Cautions *cautions, CautionKind kind, double severity, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The gravest, or NULL. */
const char *cautions_first(const Cautions *cautions);

/* Flaws in the data that a slice depends on, those beyond r = 1 only if asked; and infinities in
 * `profiles`, which hold or are measured against the exact solution, or are NULL. */
void cautions_of_data(Cautions *cautions, const Solution *solution, const Snapshot *slice,
                      const Profile profiles[FIELDS], bool beyond_grid);

/* Where values of the exact solution are not finite, or not good to 1e-10. */
void cautions_of_exact_slice(Cautions *cautions, const Solution *solution, const Snapshot *slice);
void cautions_of_exact_waveform(Cautions *cautions, const Solution *solution,
                                const Waveform *waveform);

/* What an audited snapshot shows. */
void cautions_of_snapshot(Cautions *cautions, const Audit *audit, const Snapshot *snapshot);

/* What keeps a run's radiation field from being the true one. The audit has seen its last time. */
void cautions_of_radiation(Cautions *cautions, const Audit *audit, const Radiation *radiation);

/* Whether a reference run, audited, is too inexact for the differences from it to be errors. */
void cautions_of_reference(Cautions *cautions, const Snapshot *reference, const Snapshot *compared);
