#include "setup/fitting.h"

#include "analysis/grid_search.h"
#include "analysis/wave_outline.h"
#include "physics/formula_strain.h"
#include "physics/table_strain.h"

#include <stdlib.h>

static bool recall(const StoredFit *last, const Problem *asked, double end)
{
    return last->known && last->end == end && problem_equal(&last->asked, asked);
}

/* Tabulates the strain before the grid is placed. It uses a provisional placement around the
 * signal, which it leaves in `place`. */
static bool tabulate(Strain *strain, const DataOptions *data, Placement *place, Error *error)
{
    if (data->signal) {
        *place = table_placement(data->signal);
        return table_strain_init(strain, data->signal, *place, error);
    }
    Formula *typed = malloc(sizeof *typed);
    if (!typed)
        return OUT_OF_MEMORY(error);
    FormulaMistake unused; /* it was parsed when it was set */
    formula_parse(typed, data->strain, FORMULA_IN_U, &unused);
    *place = strain_locate(typed);
    const bool made = strain_of_formula(strain, typed, *place, error);
    free(typed);
    return made;
}

static bool place_wave(DataOptions *data, Error *error)
{
    Strain strain = {0};
    WaveOutline outline = {0};
    Placement used = UNIT_PLACEMENT;
    const bool outlined = data->type != DATA_WAVE || (tabulate(&strain, data, &used, error) &&
                                                      wave_outline_init(&outline, &strain, error));
    if (outlined)
        data->place = wave_best_placement(&outline, used, data->place);
    wave_outline_free(&outline);
    strain_free(&strain);
    return outlined;
}

bool fit_placement(Settings *settings, Store *store, Error *error)
{
    Problem asked = {.data = settings->problem.data};
    if (settings->fitted[SETTING_TIME_ORIGIN])
        asked.data.place.origin = NAN;
    if (settings->fitted[SETTING_GRID_RADIUS])
        asked.data.place.radius = NAN;
    if (!isnan(asked.data.place.origin) && !isnan(asked.data.place.radius))
        return true;
    StoredFit *last = &store->placement;
    if (!recall(last, &asked, 0)) {
        last->asked = last->fitted = asked;
        last->known = place_wave(&last->fitted.data, error);
    }
    if (last->known)
        settings->problem.data.place = last->fitted.data.place;
    return last->known;
}

bool fit_end(Settings *settings, const Solution *solution, Error *error)
{
    const Problem *problem = &settings->problem;
    if (!settings_follow_wave(settings) || !solution_strain(solution))
        return true;
    double r = scri_radius(-1); /* where a fitted origin puts the end of the wave */
    if (!settings->fitted[SETTING_TIME_ORIGIN]) {
        WaveOutline outline;
        const bool outlined = wave_outline_init(&outline, solution_strain(solution), error);
        wave_outline_free(&outline);
        if (!outlined)
            return false;
        r = outline.count > 0 && outline.end < 0 ? ceil(100 * scri_radius(outline.end)) / 100 : 1;
    }
    settings->chosen_end =
        fmin(number_tidy(gauge_scri_time(problem->gauge, r)), problem_latest_time(problem));
    return true;
}

Case settings_case(const Settings *settings, const Solution *solution, const Problem *problem)
{
    return (Case){solution,
                  problem,
                  settings_reachable_end(settings),
                  .grid_fitted = settings->fitted[SETTING_GRID_N],
                  .place_fitted = settings->fitted[SETTING_TIME_ORIGIN] &&
                                  settings->fitted[SETTING_GRID_RADIUS],
                  .partial_on_purpose = settings_are_shipped(settings)};
}

bool fit_grid(Settings *settings, Store *store, const Solution *solution, Error *error)
{
    if (!settings->fitted[SETTING_GRID_N])
        return true;
    Problem asked = settings_problem(settings);
    asked.intervals = 0;
    const Case judged = settings_case(settings, solution, &asked);
    StoredFit *last = &store->grid;
    if (!recall(last, &asked, judged.end)) {
        last->asked = asked;
        last->end = judged.end;
        last->known = grid_search_fit(&judged, &last->fitted.intervals, error);
    }
    if (last->known)
        settings->problem.intervals = last->fitted.intervals;
    return last->known;
}
