#include "ui/state/analysis.h"

enum { CHECKPOINT_BYTES = 1 << 20 };

void analysis_prepare(Analysis *analysis, Needs needs, const Problem *problem, Timeline timeline)
{
    if (!needs.orders) {
        order_comparison_destroy(analysis->comparison);
        analysis->comparison = NULL;
    } else if (!analysis->comparison) {
        analysis->comparison = order_comparison_create(problem, CHECKPOINT_BYTES);
    }

    const History *history = analysis->history; /* until it is done, its scout holds memory */
    if (history && (needs.history ? needs.errors && !history->measured : !history->done)) {
        history_destroy(analysis->history);
        analysis->history = NULL;
    }
    if (needs.history && !analysis->history)
        analysis->history = history_create(problem, timeline, needs.errors);
}

void analysis_free(Analysis *analysis)
{
    order_comparison_destroy(analysis->comparison);
    history_destroy(analysis->history);
    *analysis = (Analysis){0};
}
