#include "analysis/spacetime_map.h"

#include "base/signals.h"

enum { HIGHEST_FINE_L = 16 };

bool spacetime_map_is_fine(const Problem *problem)
{
    return problem->l <= HIGHEST_FINE_L;
}

static bool fill_penrose_map(PenroseMap *map, const Solution *solution, bool fine)
{
    if (!penrose_map_begin(map, (PenroseSquare){0},
                           fine ? PENROSE_MAP_FOR_FILE : PENROSE_MAP_FOR_SCREEN))
        return false;
    while (!penrose_map_is_done(map) && !signals_fatal())
        penrose_map_extend(map, solution);
    return true;
}

static History *whole_history(const Solution *solution, const Problem *problem, double end,
                              bool exact)
{
    History *history = history_create(solution, problem, timeline_of(problem, end),
                                      exact ? HISTORY_OF_SOLUTION : HISTORY_OF_MEASURED_RUN);
    while (history && !history->done && !signals_fatal())
        history_extend(history);
    return history;
}

bool spacetime_map_fill(SpacetimeMap *map, MapSubject subject, const Solution *solution,
                        const Problem *problem, double end, Error *error)
{
    bool made = false;
    if (subject == MAP_OF_PENROSE_DIAGRAM) {
        made = fill_penrose_map(&map->penrose_map, solution, spacetime_map_is_fine(problem));
    } else {
        map->history = whole_history(solution, problem, end, subject == MAP_OF_EXACT_GRID);
        made = map->history != NULL;
    }
    return (made || OUT_OF_MEMORY(error)) && (!signals_fatal() || FAIL(error, "interrupted"));
}

void spacetime_map_free(SpacetimeMap *map)
{
    history_destroy(map->history);
    penrose_map_free(&map->penrose_map);
}
