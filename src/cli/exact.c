/* --exact: the exact solution where a run would have its points, and its waveform. */
#include "base/signals.h"
#include "cli/files.h"
#include "cli/modes.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "cli/times.h"

#include <stdlib.h>

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    Files files;
    const Solution *solution;
    Grid grid;
    Snapshot snapshot;
    Warnings warnings;
} Task;

static bool fill_slice(Task *task, double t, Error *error)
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
    warnings_of_exact_slice(&task->warnings, task->solution, snapshot);
    return true;
}

static bool write_slices(Task *task, Error *error)
{
    Progress progress = progress_begin();
    bool written = true;
    for (size_t i = 0;
         written && i < task->times.count && task->options->outputs[CONTENT_FIELDS].count > 0;
         i++) {
        written = fill_slice(task, task->times.values[i], error);
        Frame frame = frame_of_snapshot(&task->snapshot);
        frame.exact = true;
        written = written && files_add(&task->files, CONTENT_FIELDS, &frame, error);
        progress_of_frames(&progress, i + 1, task->times.count);
    }
    progress_clear(&progress);
    const double end = settings_end(task->settings);
    return written && (task->snapshot.t == end || fill_slice(task, end, error));
}

static bool choose_samples(Task *task, Retarded *samples, Error *error)
{
    *samples = task->options->retarded;
    if (samples->count > 0)
        return true;
    SignalTrace trace;
    const bool traced = signal_trace_make(&trace, task->solution, task->options->radius, error);
    if (traced) {
        *samples = signal_samples(&trace, ALL_COLUMNS);
        warnings_of_samples(&task->warnings, &trace, *samples);
    }
    signal_trace_free(&trace);
    return traced;
}

static bool write_waveform(Task *task, Error *error)
{
    const Options *options = task->options;
    const double t = gauge_scri_time(task->settings->problem.gauge, 1);
    Retarded samples;
    Waveform waveform = {0};
    bool written = choose_samples(task, &samples, error) &&
                   waveform_of_solution(&waveform, task->solution, options->radius, samples, error);
    if (written) {
        warnings_of_exact_waveform(&task->warnings, task->solution, &waveform);
        warnings_of_rounding(&task->warnings, task->solution, &waveform);
    }
    for (Content content = CONTENT_WAVEFORM; written && content <= CONTENT_STRAIN; content++) {
        Frame frame = frame_of_waveform(&waveform, content, t);
        frame.exact = true;
        frame.chosen = options->retarded.count > 0 || frame.radius > 0;
        written = files_add(&task->files, content, &frame, error);
    }
    waveform_free(&waveform);
    return written;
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
    return files_open(&task->files, task->options, task->settings, task->times.count, error);
}

bool mode_exact(const Options *options, Settings *settings, Store *store, Error *error)
{
    const bool waveform = options_want_waveform(options);
    Task task = {.options = options, .settings = settings};
    task.solution =
        settings_prepare(settings, store, FOR_EXACT, waveform ? REACH_ALL : REACH_GRID, error);
    if (!task.solution)
        return false;
    const bool done = prepare(&task, error) && write_slices(&task, error) &&
                      (!waveform || write_waveform(&task, error)) &&
                      files_add_cut(&task.files, settings, task.solution, &task.snapshot, NULL,
                                    &task.warnings, error) &&
                      files_add_picture(&task.files, settings, true, &task.warnings, error) &&
                      files_publish(&task.files, error);
    if (done) {
        warnings_print(&task.warnings, &(Warnings){0});
        if (options->json)
            summary_print_exact_json(files_summary_stream(options), settings, &task.snapshot,
                                     &task.warnings);
        else
            summary_print_exact(files_summary_stream(options), settings, &task.snapshot);
    }
    files_close(&task.files);
    snapshot_free(&task.snapshot);
    grid_free(&task.grid);
    free(task.times.values);
    return done;
}
