#include "export/scenery.h"

#include "base/signals.h"

enum { HIGHEST_FINE_L = 16 };

bool scenery_is_fine(const Settings *settings)
{
    return settings->problem.l <= HIGHEST_FINE_L;
}

static bool make_panorama(Scenery *scenery, const Settings *settings, const Solution *solution,
                          Error *error)
{
    Panorama *panorama = &scenery->panorama;
    if (!panorama_init(panorama,
                       scenery_is_fine(settings) ? PANORAMA_FOR_FILE : PANORAMA_FOR_SCREEN))
        return OUT_OF_MEMORY(error);
    while (!panorama_is_done(panorama) && !signals_fatal())
        panorama_extend(panorama, solution);
    scenery->picture.panorama = panorama;
    return true;
}

/* From a run, unless there is a solution. */
static bool make_history(Scenery *scenery, const Settings *settings, const Solution *solution,
                         Error *error)
{
    const Problem problem = settings_problem(settings);
    const Timeline timeline = timeline_of(&problem, scenery->picture.end);
    History *history = scenery->history =
        solution ? history_create_empty(timeline) : history_create(&problem, timeline, false);
    if (!history)
        return OUT_OF_MEMORY(error);
    while (!history->done && !signals_fatal()) {
        if (solution)
            history_extend_exactly(history, solution);
        else
            history_extend(history);
    }
    scenery->picture.history = history;
    return true;
}

bool scenery_make(Scenery *scenery, const Settings *settings, double end, bool exact, Error *error)
{
    const Problem *problem = &settings->problem;
    const bool physical = settings->picture == PICTURE_PHYSICAL;
    Solution solution = {0};
    scenery->picture.end = end;
    const bool made = (!(physical || exact) ||
                       solution_init(&solution, &problem->data, problem->l, problem->gauge,
                                     physical ? REACH_ALL : REACH_GRID, error)) &&
                      (physical ? make_panorama(scenery, settings, &solution, error)
                                : make_history(scenery, settings, exact ? &solution : NULL, error));
    solution_free(&solution);
    return made && (!signals_fatal() || FAIL(error, "interrupted"));
}

void scenery_free(Scenery *scenery)
{
    history_destroy(scenery->history);
    panorama_free(&scenery->panorama);
}
