/* What the physical picture shows of the exact solution. It depends on the data alone, so it
 * outlives runs; and each part is worked out when a view first needs it. */
#pragma once

#include "analysis/energy.h"
#include "analysis/penrose_map.h"
#include "analysis/waveform_part.h"
#include "ui/state/analysis.h"

typedef struct {
    Problem problem;
    Solution *solution; /* NULL at first */
    bool failed;        /* memory is short */

    PenroseMap penrose_map;
    PenrosePatch patch;

    SignalTrace trace;
    Range signal;         /* the u that a plot spans; this and the next once the trace is done */
    double memory;        /* as waveform_memory() gives it */
    WaveformPart on_scri; /* this and the next for the u in view */
    WaveformPart detector;
    Energy energy[ENERGY_WAYS];
} ExactSamples;

/* Keeps `samples` if it has the field of this problem, and else frees it. Makes one if it is
 * needed. NULL if there is none. */
ExactSamples *exact_samples_prepare(ExactSamples *samples, Needs needs, const Problem *problem);
void exact_samples_destroy(ExactSamples *samples);

/* NULL until it is of that square. */
const PenrosePatch *exact_samples_patch(const ExactSamples *samples, PenroseSquare square);

bool exact_samples_has_waveform(const ExactSamples *samples);

/* The waveform on null infinity: for the u in view, or all of it until that is made. */
const Waveform *exact_samples_on_scri(const ExactSamples *samples, Needs needs);

/* That of the detector; NULL if there is none, or not yet. */
const Waveform *exact_samples_at_detector(const ExactSamples *samples, Needs needs);

/* Whether the signal is known, but either of those two is still being made. */
bool exact_samples_lag(const ExactSamples *samples, Needs needs);

bool exact_samples_has_work(const ExactSamples *samples, Needs needs);

/* Does about a millisecond of it. */
void exact_samples_work(ExactSamples *samples, Needs needs);
