#include "ui/state/analysis.h"

#include <stdlib.h>

enum { CHECKPOINT_BYTES = 1 << 20 };

void analysis_prepare(Analysis *analysis, Needs needs, const Run *run, Timeline timeline)
{
    if (!analysis->review)
        analysis->review = calloc(1, sizeof *analysis->review);
    if (needs.cut && !analysis->cut) {
        analysis->cut = malloc(sizeof *analysis->cut);
        if (analysis->cut)
            cut_basis_init(analysis->cut, run_solution(run));
    }
    if (needs.terms && !analysis->terms) {
        analysis->terms = malloc(sizeof *analysis->terms);
        if (analysis->terms)
            term_list_init(analysis->terms, run_solution(run), needs.power);
    }

    if (!needs.orders) {
        order_comparison_destroy(analysis->comparison);
        analysis->comparison = NULL;
    } else if (!analysis->comparison) {
        analysis->comparison = order_comparison_create(run, CHECKPOINT_BYTES);
    }

    /* An unfinished history that is not needed is dropped, since its run holds memory. */
    const History *history = analysis->history;
    const HistorySource source = needs.errors ? HISTORY_OF_MEASURED_RUN : HISTORY_OF_RUN;
    if (history && (needs.history ? needs.errors && history->source != source : !history->done)) {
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
    if (analysis->review)
        grid_search_destroy(analysis->review->search);
    free(analysis->review);
    free(analysis->cut);
    free(analysis->terms);
    *analysis = (Analysis){0};
}
