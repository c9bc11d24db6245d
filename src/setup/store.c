#include "setup/store.h"

#include <stdlib.h>

struct StoredSolution {
    Problem problem;
    Reach reach;
    Solution *solution;
    StoredSolution *next;
};

const Solution *store_solution(Store *store, const Problem *problem, Reach reach, Error *error)
{
    for (const StoredSolution *entry = store->solutions; entry; entry = entry->next)
        if (entry->reach >= reach && problem_same_solution(&entry->problem, problem))
            return entry->solution;

    Solution *solution = problem_solution(problem, reach, error);
    StoredSolution *entry = solution ? malloc(sizeof *entry) : NULL;
    if (entry) {
        *entry = (StoredSolution){*problem, reach, solution, store->solutions};
        store->solutions = entry;
    } else if (solution) {
        solution_destroy(solution);
        (void)OUT_OF_MEMORY(error);
    }
    return entry ? solution : NULL;
}

void store_keep_only(Store *store, const Solution *solution)
{
    for (StoredSolution **link = &store->solutions; *link;) {
        StoredSolution *entry = *link;
        if (entry->solution == solution) {
            link = &entry->next;
            continue;
        }
        *link = entry->next;
        solution_destroy(entry->solution);
        free(entry);
    }
}
