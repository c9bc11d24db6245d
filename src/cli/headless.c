#include "base/array.h"
#include "base/signals.h"
#include "cli/files.h"
#include "cli/modes.h"
#include "cli/option_table.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "cli/times.h"
#include "export/delivery.h"
#include "setup/fitting.h"

#include <stdlib.h>

/* A run that writes no file is sampled on the way, at so many times and on a part of the points. */
enum { MEASUREMENTS = 8, USUAL_STRIDE = 8, FEWEST_SAMPLES = 25, MOST_SAMPLES = 200 };

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    Run *run;
    ErrorEstimate estimate;
    Delivery delivery;
    Warnings printed;
    Progress progress;
} Batch;

static bool reach(Batch *batch, double t, Error *error)
{
    RunProgress progress = RUN_BUSY;
    while (progress == RUN_BUSY) {
        if (signals_fatal())
            return FAIL(error, "interrupted");
        progress = run_seek(batch->run, t, error);
        progress_of_run(&batch->progress, batch->run, settings_end(batch->settings));
    }
    return progress == RUN_ARRIVED;
}

/* Measures the slice t and delivers it. */
static bool visit(Batch *batch, double t, bool whole, bool written, Error *error)
{
    Snapshot *snapshot = &batch->run->snapshot;
    if (!reach(batch, t, error))
        return false;
    const size_t stride = whole ? 1
                                : min_size(USUAL_STRIDE + snapshot->points / MOST_SAMPLES,
                                           1 + snapshot->points / FEWEST_SAMPLES);
    for (snapshot->points_with_errors = 0; errors_are_due(snapshot);
         error_estimate_advance(&batch->estimate, snapshot, stride))
        if (signals_fatal())
            return FAIL(error, "interrupted");
    return deliver_slice(&batch->delivery, snapshot, written, error);
}

static bool evolve(Batch *batch, Error *error)
{
    const Case *judged = &batch->delivery.judged;
    const Files *files = &batch->delivery.files;
    const Timeline timeline = timeline_of(judged->problem, judged->end);
    for (int i = 0; i < (files->count > 0 ? 1 : MEASUREMENTS); i++)
        if (!visit(batch, timeline_time(timeline, (double)i / MEASUREMENTS), false, false, error))
            return false;
    const bool wanted = files_want(files, CONTENT_FIELDS);
    for (size_t i = 0; i < batch->times.count && wanted; i++)
        if (!visit(batch, batch->times.values[i], true, true, error))
            return false;
    return (wanted && batch->run->snapshot.t == judged->end) ||
           visit(batch, judged->end, true, false, error);
}

static bool carry_out(Batch *batch, Error *error)
{
    const Options *options = batch->options;
    const Settings *settings = batch->settings;
    const Snapshot *last = &batch->run->snapshot;
    Delivery *delivery = &batch->delivery;
    batch->estimate = error_estimate_of(batch->run, 0);
    Case judged = settings_case(settings, run_solution(batch->run), &batch->run->evolution.problem);
    judged.estimate = &batch->estimate;
    progress_forewarn(&settings->problem);
    if (!files_open(&delivery->files, options, settings, batch->times.count, error))
        return false;
    delivery_begin(delivery, settings, judged);

    /* What is known of the data is said at once. A cure that names a grid has to wait. */
    batch->printed = delivery->warnings;
    *batch->printed.text[WARNING_UNRESOLVED] = '\0';
    warnings_print(&batch->printed, NULL);

    const bool done = evolve(batch, error) &&
                      deliver_arrival(delivery, last, options->retarded, error) &&
                      deliver_picture(delivery, last, (Picture){0}, error) &&
                      delivery_finish(delivery, last, error);
    progress_clear(&batch->progress);
    if (!done)
        return false;
    warnings_print(&delivery->warnings, &batch->printed);
    if (options->json)
        summary_print_json(files_summary_stream(options), settings, batch->run,
                           &delivery->warnings);
    else
        summary_print(files_summary_stream(options), settings, batch->run);
    return true;
}

static bool check_reach(const Options *options, const Problem *problem, double end, Error *error)
{
    for (Content content = CONTENT_RADIATION; content <= CONTENT_STRAIN; content++)
        if (options->outputs[content].count > 0 && !problem_reaches_scri(problem, end))
            return REJECT(error, NULL,
                          "%s needs a run that gets to null infinity: time.end above 1, or "
                          "gauge=horizontal with time.end=1",
                          option_table[OPTION_OUTPUT + content].name);
    if (options->retarded.count == 0)
        return true;

    /* The time that a message prints is one that is accepted. */
    const bool horizontal = problem->gauge == GAUGE_HORIZONTAL;
    const Placement place = problem->data.place;
    const double exact = user_time(
        place, scri_retarded_time(horizontal ? 1 : gauge_inner_edge(problem->gauge, end)));
    const NumberText latest = waveform_time_digits(place, exact, 9);
    if (options->retarded.to <= fmax(exact, strtod(latest.text, NULL)))
        return true;
    return REJECT(error, NULL, "--retarded goes on to u = %s, but this run ends at u = %s; %s",
                  number_exact(options->retarded.to).text, latest.text,
                  !horizontal && end < problem_latest_time(problem) &&
                          options->retarded.to < user_time(place, scri_retarded_time(1))
                      ? "raise time.end, or use --exact"
                      : "only --exact goes further");
}

bool mode_headless(const Options *options, Settings *settings, Store *store, Error *error)
{
    const Solution *solution =
        settings_prepare(settings, store, FOR_RUN, options_reach(options, settings), error);
    if (!solution)
        return false;
    const double end = settings_end(settings);
    Batch batch = {options, settings, .progress = progress_begin()};
    const Problem problem = settings_problem(settings);
    if (check_reach(options, &settings->problem, end, error) &&
        times_from_options(&batch.times, options, problem.start, end, end, error))
        batch.run = run_create(solution, &problem, 0, error);
    const bool done = batch.run && carry_out(&batch, error);
    files_close(&batch.delivery.files);
    error_estimate_free(&batch.estimate);
    run_destroy(batch.run);
    free(batch.times.values);
    return done;
}
