/* The further runs that the viewer shows beside the main one. They exist only while needed. */
#pragma once

#include "analysis/history.h"
#include "analysis/order_comparison.h"

typedef struct {
    bool history;
    bool errors; /* in that history */
    bool orders;
    bool penrose_map; /* this or the next, from the exact solution */
    bool waveform;
} Needs;

static inline bool needs_exact_samples(Needs needs)
{
    return needs.penrose_map || needs.waveform;
}

/* Either is NULL where it is not needed, or memory is short. */
typedef struct {
    History *history;
    OrderComparison *comparison;
} Analysis;

/* Starts what is needed, and frees what is not. */
void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline);

/* Call when the problem or the timeline changes. The analysis can then be prepared again. */
void analysis_free(Analysis *analysis);
