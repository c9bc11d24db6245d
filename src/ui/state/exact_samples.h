/* What the physical picture shows of the exact solution. It depends on the data alone, so it
 * outlives runs; and each part is worked out when a view first needs it. */
#pragma once

#include "analysis/energy.h"
#include "analysis/penrose_map.h"
#include "analysis/waveform.h"
#include "ui/state/analysis.h"

typedef struct {
    Problem problem;
    Solution *solution; /* NULL at first */
    bool failed;        /* memory is short */

    PenroseMap penrose_map;

    SignalScan scan;
    Retarded times;
    Waveform waveform; /* in the making */
    Energy energy[ENERGY_WAYS];
} ExactSamples;

/* Keeps `samples` if it has the field of this problem, and else frees it. Makes one if it is
 * needed. NULL if there is none. */
ExactSamples *exact_samples_prepare(ExactSamples *samples, Needs needs, const Problem *problem);
void exact_samples_destroy(ExactSamples *samples);

bool exact_samples_has_waveform(const ExactSamples *samples);
bool exact_samples_has_work(const ExactSamples *samples, Needs needs);

/* Does about a millisecond of it. */
void exact_samples_work(ExactSamples *samples, Needs needs);
