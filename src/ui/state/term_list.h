/* The terms on the cylinder, as the viewer lists them, and the profile of the chosen one. */
#pragma once

#include "analysis/term_profile.h"

typedef struct {
    const Solution *solution;
    Verdict regular[2 * SERIES_TERMS][END_COUNT]; /* of each term's power by itself */
    int chosen;
    TermProfile profile; /* unless there are no terms */
} TermList;

/* Chooses the first term from that power on, or else the last. But if that term is regular and
 * another is not, it chooses the first that is to blame. The solution must outlive the list. */
void term_list_init(TermList *list, const Solution *solution, double power);

/* There must be such a term. */
void term_list_choose(TermList *list, int index);

static inline bool term_list_is_singular(const TermList *list, int index)
{
    return list->regular[index][END_PAST] == VERDICT_NO ||
           list->regular[index][END_FUTURE] == VERDICT_NO;
}

static inline const Cylinder *term_list_cylinder(const TermList *list)
{
    return solution_cylinder(list->solution);
}
