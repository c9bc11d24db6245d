#include "ui/state/analysis.h"

#include "base/array.h"

enum { CHECKPOINT_BYTES = 1 << 20 };

static void keep_ladder(Analysis *analysis, LadderId id, bool needed, const Problem *problem,
                        size_t rungs)
{
    Ladder *ladder = &analysis->ladders[id];
    if (!needed) {
        ladder_free(ladder);
    } else if (ladder->rungs == 0) {
        ladder_init(ladder, problem, rungs, CHECKPOINT_BYTES);
        analysis->reached[id] = NAN;
    }
}

void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline)
{
    const int finest = ladder_finest_intervals(problem->operator_type);
    const bool estimate = !data_has_closed_form(problem->data.type) && problem->intervals <= finest;
    keep_ladder(analysis, LADDER_ESTIMATE, estimate, problem, 1);

    Problem base = *problem;
    base.intervals = min_int(base.intervals, finest >> (MOST_RUNGS - 1));
    for (base.order = 1; base.order <= 2; base.order++)
        keep_ladder(analysis, (LadderId)base.order, needs.orders, &base, MOST_RUNGS);

    if (needs.history && !analysis->history)
        analysis->history = history_create(problem, timeline);
    if (!needs.history && analysis->history && !analysis->history->done) {
        history_destroy(analysis->history); /* its scout holds memory */
        analysis->history = NULL;
    }
}

void analysis_free(Analysis *analysis)
{
    for (int id = 0; id < LADDER_COUNT; id++)
        ladder_free(&analysis->ladders[id]);
    history_destroy(analysis->history);
    analysis->history = NULL;
}

/* LADDER_COUNT if there is none. */
static int first_lagging(const Analysis *analysis, double t)
{
    int id = 0;
    while (id < LADDER_COUNT && (analysis->ladders[id].rungs == 0 || analysis->reached[id] == t))
        id++;
    return id;
}

bool analysis_lags(const Analysis *analysis, double t)
{
    return first_lagging(analysis, t) < LADDER_COUNT;
}

void analysis_follow(Analysis *analysis, double t)
{
    const int id = first_lagging(analysis, t);
    if (id < LADDER_COUNT && ladder_seek(&analysis->ladders[id], t) != RUN_BUSY)
        analysis->reached[id] = t;
}
