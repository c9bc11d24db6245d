#include "analysis/spacetime_map.h"

#include "base/signals.h"

enum { HIGHEST_FINE_L = 16 };

bool spacetime_map_is_fine(const Problem *problem)
{
    return problem->l <= HIGHEST_FINE_L;
}

static bool fill_penrose_map(PenroseMap *map, const Solution *solution, bool fine)
{
    if (!penrose_map_init(map, fine ? PENROSE_MAP_FOR_FILE : PENROSE_MAP_FOR_SCREEN))
        return false;
    while (!penrose_map_is_done(map) && !signals_fatal())
        penrose_map_extend(map, solution);
    return true;
}

/* From a run, unless there is a solution. */
static History *whole_history(const Problem *problem, double end, const Solution *solution)
{
    const Timeline timeline = timeline_of(problem, end);
    History *history =
        solution ? history_create_empty(timeline) : history_create(NULL, problem, timeline, true);
    while (history && !history->done && !signals_fatal()) {
        if (solution)
            history_extend_exactly(history, solution);
        else
            history_extend(history);
    }
    return history;
}

bool spacetime_map_make(SpacetimeMap *map, MapSubject subject, const Problem *problem, double end,
                        Error *error)
{
    const bool physical = subject == MAP_OF_PENROSE_DIAGRAM;
    Solution *solution = NULL;
    if (subject != MAP_OF_RUN) {
        solution = problem_solution(problem, physical ? REACH_ALL : REACH_GRID, error);
        if (!solution)
            return false;
    }
    map->history = physical ? NULL : whole_history(problem, end, solution);
    const bool made =
        physical ? fill_penrose_map(&map->penrose_map, solution, spacetime_map_is_fine(problem))
                 : map->history != NULL;
    solution_destroy(solution);
    return (made || OUT_OF_MEMORY(error)) && (!signals_fatal() || FAIL(error, "interrupted"));
}

void spacetime_map_free(SpacetimeMap *map)
{
    history_destroy(map->history);
    penrose_map_free(&map->penrose_map);
}
