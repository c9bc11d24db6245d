#include "setup/prepare.h"

#include "config/assign.h"
#include "config/validate.h"

/* Only a strain can be refused while its solution is built. */
static const Solution *solve(const Settings *settings, Store *store, Reach reach, Error *error)
{
    Error cause;
    const Solution *solution = store_solution(store, &settings->problem, reach, &cause);
    if (!solution && cause.status == STATUS_BAD_INPUT)
        error_set(error, cause.status, &settings->origin[SETTING_DATA_STRAIN].place,
                  "data.strain: %s", cause.text);
    else if (!solution)
        *error = cause;
    return solution;
}

const Solution *settings_prepare(Settings *settings, Store *store, Purpose purpose, Reach reach,
                                 Error *error)
{
    const bool valid =
        (purpose < FOR_EXACT || settings_validate_times(settings, purpose == FOR_RUN, error)) &&
        settings_validate(settings, error);
    const Solution *solution = valid ? solve(settings, store, reach, error) : NULL;
    return solution && settings_validate_solution(settings, solution, error) ? solution : NULL;
}

Job *prepare_job(Settings *settings, Store *store, RunSet *runs, Error *error)
{
    const Solution *solution = settings_prepare(settings, store, FOR_RUN, REACH_GRID, error);
    if (!solution)
        return NULL;
    const Problem problem = settings_problem(settings);
    const double end = settings_end(settings);
    for (size_t i = 0; i < runs->count; i++)
        if (runs->jobs[i]->end == end && problem_equal(&runs->jobs[i]->problem, &problem))
            return runs->jobs[i];
    return run_set_add(runs, solution, &problem, end, error);
}

Job *prepare_reference(const Settings *settings, const char *changes, const Place *place,
                       Settings *reference, Store *store, RunSet *runs, Error *error)
{
    *reference = *settings;
    settings_begin_layer(reference);
    settings_set_grid(reference, 2 * settings->problem.intervals, place);
    if (*changes && !settings_assign_list(reference, changes, place, error))
        return NULL;
    if (reference->problem.gauge != settings->problem.gauge ||
        settings_end(reference) != settings_end(settings)) {
        (void)REJECT(error, place,
                     "a reference must keep the gauge and time.end, to end on the same slice");
        return NULL;
    }
    Job *job = prepare_job(reference, store, runs, error);
    if (!job)
        text_append(error->text, sizeof error->text, " (in the reference run)");
    return job;
}
