/* A stretch of the exact waveform, on null infinity or at a radius, sampled for a plot of it. */
#pragma once

#include "analysis/signal_trace.h"

/* Even samples, and those that are taken over from the whole signal so that no burst is missed. */
enum { PART_EVEN_SAMPLES = 200, PART_TRACED_SAMPLES = 400 };

typedef struct {
    Waveform waveform; /* in the making */
    double times[PART_EVEN_SAMPLES + PART_TRACED_SAMPLES];
} WaveformPart;

/* The part is zeroed or an earlier one, and the trace is done. False when memory is short. */
bool waveform_part_begin(WaveformPart *part, const SignalTrace *trace, double from, double to,
                         double radius);
void waveform_part_free(WaveformPart *part);

/* Whether it was begun with these. */
bool waveform_part_is_of(const WaveformPart *part, double from, double to, double radius);

static inline bool waveform_part_is_done(const WaveformPart *part)
{
    return part->waveform.count == part->waveform.room;
}

/* Takes one more sample. */
void waveform_part_extend(WaveformPart *part, const Solution *solution);
