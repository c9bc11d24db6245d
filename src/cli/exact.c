/* --exact: the exact solution where a run would have its points, and its waveform. */
#include "base/signals.h"
#include "cli/files.h"
#include "cli/metric.h"
#include "cli/modes.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "cli/times.h"
#include "export/delivery.h"
#include "setup/fitting.h"

#include <stdlib.h>

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    const Solution *solution;
    Grid grid;
    Snapshot snapshot;
    Delivery delivery;
} Task;

static bool visit(Task *task, double t, bool written, Error *error)
{
    Snapshot *snapshot = &task->snapshot;
    snapshot->t = t;
    for (size_t i = 0; i < snapshot->points; i++) {
        if (signals_fatal())
            return FAIL(error, "interrupted");
        double phi[FIELDS];
        snapshot->r[i] = gauge_radius(task->settings->problem.gauge, t, task->grid.x[i]);
        solution_at(task->solution, t, snapshot->r[i], phi);
        for (int k = 0; k < FIELDS; k++)
            snapshot->phi[k].values[i] = phi[k] + 0.0; /* no -0 */
    }
    profiles_take_norms(snapshot->phi, FIELDS, snapshot->points);
    return deliver_slice(&task->delivery, snapshot, written, error);
}

static bool write_slices(Task *task, Error *error)
{
    Progress progress = progress_begin();
    bool written = true;
    for (size_t i = 0;
         written && i < task->times.count && task->options->outputs[CONTENT_FIELDS].count > 0;
         i++) {
        written = visit(task, task->times.values[i], true, error);
        progress_of_frames(&progress, i + 1, task->times.count);
    }
    progress_clear(&progress);
    const double end = settings_end(task->settings);
    return written && (task->snapshot.t == end || visit(task, end, false, error));
}

/* Further out, v = u + 2R keeps too few digits of the incoming wave. */
static bool check_radius(const Options *options, const Settings *settings, Error *error)
{
    const double unit = settings->problem.data.place.radius;
    const NumberRange range = {1e-3 * unit, 1e6 * unit, false, NULL};
    const Place place = place_in("--radius", 1, 1);
    double unused = 0;
    return isinf(options->radius) || scalar_number(number_exact(options->radius).text, &range,
                                                   "radius", &place, &unused, error);
}

static bool prepare(Task *task, Error *error)
{
    const Problem *problem = &task->settings->problem;
    const double end = settings_end(task->settings);
    if (!check_radius(task->options, task->settings, error) ||
        !times_from_options(&task->times, task->options, problem->start, end, end, error))
        return false;
    if (!grid_init(&task->grid, problem->operator_type, problem->intervals) ||
        !snapshot_init(&task->snapshot, &task->grid))
        return OUT_OF_MEMORY(error);
    task->snapshot.t = NAN;
    if (task->options->radius_had_comma)
        warnings_add(&task->delivery.warnings, WARNING_OPTION, 0,
                     "--radius takes one radius, and its comma is read as a decimal point: R = %s",
                     number_exact(task->options->radius).text);
    if (!files_open(&task->delivery.files, task->options, task->settings, task->times.count, error))
        return false;
    delivery_begin(&task->delivery, task->settings,
                   settings_case(task->settings, task->solution, problem));
    return true;
}

bool mode_exact(const Options *options, Settings *settings, Store *store, Error *error)
{
    if (options->points && !metric_check_data(settings, error))
        return false;
    Task task = {.options = options, .settings = settings};
    task.solution =
        settings_prepare(settings, store, FOR_EXACT, options_reach(options, settings), error);
    Delivery *delivery = &task.delivery;
    const bool done = task.solution && prepare(&task, error) && write_slices(&task, error) &&
                      (!options->points || metric_write(&delivery->files, options->points, settings,
                                                        task.solution, error)) &&
                      deliver_signal(delivery, options->radius, options->retarded, error) &&
                      deliver_picture(delivery, &task.snapshot, (Picture){0}, error) &&
                      delivery_finish(delivery, &task.snapshot, error);
    if (done) {
        warnings_print(&delivery->warnings, NULL);
        if (options->json)
            summary_print_exact_json(files_summary_stream(options), settings, &task.snapshot,
                                     options->radius, &delivery->warnings);
        else
            summary_print_exact(files_summary_stream(options), settings, &task.snapshot,
                                options->radius);
    }
    files_close(&delivery->files);
    snapshot_free(&task.snapshot);
    grid_free(&task.grid);
    free(task.times.values);
    return done;
}
