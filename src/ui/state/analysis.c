#include "ui/state/analysis.h"

#include <string.h>

enum { CHECKPOINT_BYTES = 1 << 20 };

void analysis_prepare(Analysis *analysis, Needs needs, const Run *run, Timeline timeline)
{
    if (needs.cut && !analysis->has_cut)
        cut_basis_init(&analysis->cut, run_solution(run));
    if (needs.terms && !analysis->has_terms)
        term_list_init(&analysis->terms, run_solution(run), needs.power);
    analysis->has_cut = analysis->has_cut || needs.cut;
    analysis->has_terms = analysis->has_terms || needs.terms;

    if (!needs.orders) {
        order_comparison_destroy(analysis->comparison);
        analysis->comparison = NULL;
    } else if (!analysis->comparison) {
        analysis->comparison = order_comparison_create(run, CHECKPOINT_BYTES);
    }

    /* A history is made anew if it lacks errors that are now needed. One that is not needed is kept
     * only if it is finished, since until then its run holds memory. */
    const History *history = analysis->history;
    const HistorySource source = needs.errors ? HISTORY_OF_MEASURED_RUN : HISTORY_OF_RUN;
    const bool lacks_errors = history && needs.history && needs.errors && history->source != source;
    const bool abandoned = history && !needs.history && !history->done;
    if (lacks_errors || abandoned) {
        history_destroy(analysis->history);
        analysis->history = NULL;
    }
    if (needs.history && !analysis->history)
        analysis->history =
            history_create(run_solution(run), &run->evolution.problem, timeline, source);
}

void analysis_free(Analysis *analysis)
{
    order_comparison_destroy(analysis->comparison);
    history_destroy(analysis->history);
    grid_search_destroy(analysis->review.search);
    memset(analysis, 0, sizeof *analysis);
}
