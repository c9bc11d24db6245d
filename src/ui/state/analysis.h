/* The further runs that the viewer shows beside the main one. They exist only while needed. */
#pragma once

#include "analysis/history.h"

typedef struct {
    bool history;
    bool orders;
} Needs;

typedef enum {
    LADDER_ESTIMATE, /* the run against a finer one, where there is no closed form */
    LADDER_FIRST_ORDER = 1,
    LADDER_SECOND_ORDER = 2,
    LADDER_COUNT
} LadderId;

typedef struct {
    History *history;             /* or NULL */
    Ladder ladders[LADDER_COUNT]; /* one without rungs is not in use */
    double reached[LADDER_COUNT]; /* the time that each last got to, or failed to */
} Analysis;

/* Starts what is needed, and frees what is not. */
void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline);

/* Call when the problem or the timeline changes. The analysis can then be prepared again. */
void analysis_free(Analysis *analysis);

bool analysis_lags(const Analysis *analysis, double t);

/* Does about a millisecond of work towards time t. */
void analysis_follow(Analysis *analysis, double t);
