#include "ui/analysis.h"

#include "base/array.h"

enum { CHECKPOINT_BYTES = 1 << 20 };

static void free_ladders(Analysis *analysis)
{
    while (analysis->ladder_count > 0)
        ladder_free(&analysis->ladders[--analysis->ladder_count]);
    analysis->following = FOLLOW_NOTHING;
    analysis->arrived = 0;
}

static void start_ladders(Analysis *analysis, Following following, const Problem *problem)
{
    const int finest = ladder_finest_intervals(problem->operator_type);
    analysis->following = following;
    if (following == FOLLOW_ORDERS) {
        Problem base = *problem;
        base.intervals = min_int(base.intervals, finest >> (MOST_RUNGS - 1));
        for (base.order = 1; base.order <= 2; base.order++)
            ladder_init(&analysis->ladders[analysis->ladder_count++], &base, MOST_RUNGS,
                        CHECKPOINT_BYTES);
    } else if (following == FOLLOW_REFERENCE && !data_has_closed_form(problem->data.type) &&
               problem->intervals <= finest) {
        ladder_init(&analysis->ladders[analysis->ladder_count++], problem, 1, CHECKPOINT_BYTES);
    }
}

void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline)
{
    if (analysis->following != needs.following) {
        free_ladders(analysis);
        start_ladders(analysis, needs.following, problem);
    }
    if (needs.history && !analysis->history)
        analysis->history = history_create(problem, timeline);
    if (!needs.history && analysis->history && !analysis->history->done) {
        history_destroy(analysis->history); /* its scout holds memory */
        analysis->history = NULL;
    }
}

void analysis_free(Analysis *analysis)
{
    free_ladders(analysis);
    history_destroy(analysis->history);
    analysis->history = NULL;
}

bool analysis_lags(const Analysis *analysis, double t)
{
    return analysis->ladder_count > (analysis->t == t ? analysis->arrived : 0);
}

void analysis_follow(Analysis *analysis, double t)
{
    if (analysis->t != t)
        analysis->arrived = 0;
    analysis->t = t;
    if (ladder_seek(&analysis->ladders[analysis->arrived], t) != RUN_BUSY)
        analysis->arrived++;
}
