/* The further runs that some views show beside the main one. They exist only while needed. */
#pragma once

#include "solver/history.h"

typedef enum {
    FOLLOW_NOTHING,
    FOLLOW_REFERENCE, /* a finer run, to estimate errors where there is no closed form */
    FOLLOW_ORDERS,    /* three grids at each order */
} Following;

typedef struct {
    bool history;
    Following following;
} Needs;

typedef struct {
    History *history; /* or NULL */
    Following following;
    size_t ladder_count;
    Ladder ladders[2]; /* by order, where both are there */
    size_t arrived;    /* how many have reached the time `t` */
    double t;
} Analysis;

/* Starts what is needed, and frees the ladders if they are not. */
void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline);

/* Call when the problem or the timeline changes. It leaves the analysis zeroed. */
void analysis_free(Analysis *analysis);

bool analysis_lags(const Analysis *analysis, double t);

/* Does about a millisecond of work towards time t. */
void analysis_follow(Analysis *analysis, double t);
