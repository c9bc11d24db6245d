#include "ui/state/term_list.h"

void term_list_init(TermList *list, const Solution *solution, double power)
{
    const Cylinder *cylinder = solution_cylinder(solution);
    *list = (TermList){.solution = solution};
    for (int i = 0; i < cylinder->count; i++) {
        CylinderEnd ends[END_COUNT];
        term_ends(cylinder, &cylinder->terms[i], ends);
        for (End end = 0; end < END_COUNT; end++)
            list->regular[i][end] = ends[end].smooth;
        if (cylinder->terms[i].power < power && i + 1 < cylinder->count)
            list->chosen++;
    }
    if (cylinder->count == 0)
        return;
    int culprit = 0;
    while (culprit < cylinder->count && !term_list_is_singular(list, culprit))
        culprit++;
    const bool stays = culprit == cylinder->count || term_list_is_singular(list, list->chosen);
    term_list_choose(list, stays ? list->chosen : culprit);
}

void term_list_choose(TermList *list, int index)
{
    list->chosen = index;
    term_profile_init(&list->profile, list->solution, &term_list_cylinder(list)->terms[index]);
}
