#include "analysis/timeline.h"
#include "base/signals.h"
#include "cli/files.h"
#include "cli/modes.h"
#include "cli/option_table.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "cli/times.h"

#include <stdlib.h>

/* A run that writes no file is sampled on the way, at so many times and on a part of the points. */
enum { MEASUREMENTS = 8, LEAST_STRIDE = 8, MOST_SAMPLES = 200 };

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    Files files;
    Run *run;
    ErrorEstimate estimate;
    Warnings warnings;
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

static bool measure_at(Batch *batch, double t, bool whole, Error *error)
{
    Snapshot *snapshot = &batch->run->snapshot;
    if (!reach(batch, t, error))
        return false;
    const size_t stride = whole ? 1 : LEAST_STRIDE + snapshot->points / MOST_SAMPLES;
    for (snapshot->points_with_errors = 0; errors_are_due(snapshot);
         error_estimate_advance(&batch->estimate, snapshot, stride))
        if (signals_fatal())
            return FAIL(error, "interrupted");
    warnings_of_snapshot(&batch->warnings, &batch->estimate, snapshot);
    return true;
}

/* What the data show is said at once. */
static bool measure_on_the_way(Batch *batch, Error *error)
{
    const Timeline timeline = timeline_of(&batch->settings->problem, settings_end(batch->settings));
    for (int i = 0; i < (batch->files.count > 0 ? 1 : MEASUREMENTS); i++) {
        if (!measure_at(batch, timeline_time(timeline, (double)i / MEASUREMENTS), false, error))
            return false;
        if (i == 0) {
            progress_clear(&batch->progress);
            warnings_print(&batch->warnings, &batch->printed);
        }
    }
    return true;
}

static bool write_fields(Batch *batch, Error *error)
{
    const Snapshot *snapshot = &batch->run->snapshot;
    const bool wanted = batch->options->outputs[CONTENT_FIELDS].count > 0;
    const double end = settings_end(batch->settings);
    Accuracy accuracy = {0};
    for (size_t i = 0; i < batch->times.count && wanted; i++) {
        if (!measure_at(batch, batch->times.values[i], true, error))
            return false;
        accuracy_add_snapshot(&accuracy, batch->run, snapshot);
        const Frame frame = frame_of_snapshot(snapshot);
        if (!files_add(&batch->files, CONTENT_FIELDS, &frame, error))
            return false;
    }
    if (!(wanted && snapshot->t == end) && !measure_at(batch, end, true, error))
        return false;
    warnings_of_accuracy(&batch->warnings, &batch->estimate, snapshot, &accuracy, FIELDS_FILE,
                         " in the file");
    return true;
}

/* The columns that are to be written along null infinity. */
static ColumnSet scri_columns(const Options *options)
{
    ColumnSet columns = 0;
    for (Content content = CONTENT_RADIATION; content <= CONTENT_STRAIN; content++)
        columns |= options->outputs[content].count > 0 ? content_columns[content].measured : 0;
    return columns;
}

static bool write_scri(Batch *batch, Error *error)
{
    const Retarded asked = batch->options->retarded;
    const Run *run = batch->run;
    Recording recording;
    bool written = recording_of_run(&recording, run, error) &&
                   (asked.count == 0 || recording_resample(&recording, run, asked, error)) &&
                   warnings_of_recording(&batch->warnings, &batch->estimate, &run->snapshot,
                                         &recording, scri_columns(batch->options), error);
    written = written && recording_add_exact(&recording, run_solution(run), error);
    if (batch->options->outputs[CONTENT_STRAIN].count > 0 &&
        solution_is_infinite(run_solution(run), 2))
        warnings_add(&batch->warnings, WARNING_WAVEFORM, SEVERITY_LIMIT,
                     "a run takes the strain from psi2, which is infinite on null infinity for "
                     "these data; --exact gives the strain without that infinite constant");
    for (Content content = CONTENT_RADIATION; written && content <= CONTENT_STRAIN; content++) {
        Frame frame = frame_of_recording(&recording, content);
        frame.chosen = asked.count > 0;
        written = files_add(&batch->files, content, &frame, error);
    }
    recording_free(&recording);
    return written;
}

static bool evolve_and_write(Batch *batch, Error *error)
{
    return measure_on_the_way(batch, error) && write_fields(batch, error) &&
           (!scri_columns(batch->options) || write_scri(batch, error)) &&
           files_add_cut(&batch->files, batch->settings, run_solution(batch->run),
                         &batch->run->snapshot, batch->run, &batch->warnings, error) &&
           files_add_picture(&batch->files, batch->settings, false, &batch->warnings, error) &&
           files_publish(&batch->files, error);
}

static bool carry_out(Batch *batch, Error *error)
{
    const Options *options = batch->options;
    batch->estimate = error_estimate_of(batch->run, 0);
    progress_forewarn(&batch->settings->problem);
    const bool done =
        files_open(&batch->files, options, batch->settings, batch->times.count, error) &&
        evolve_and_write(batch, error);
    progress_clear(&batch->progress);
    if (!done)
        return false;

    warnings_print(&batch->warnings, &batch->printed);
    if (options->json)
        summary_print_json(files_summary_stream(options), batch->settings, batch->run,
                           &batch->warnings);
    else
        summary_print(files_summary_stream(options), batch->settings, batch->run);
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
    const Solution *solution = settings_prepare(settings, store, FOR_RUN, REACH_GRID, error);
    if (!solution)
        return false;
    const double end = settings_end(settings);
    Batch batch = {options, settings, .progress = progress_begin()};
    const Problem problem = settings_problem(settings);
    if (check_reach(options, &settings->problem, end, error) &&
        times_from_options(&batch.times, options, problem.start, end, end, error))
        batch.run = run_create_with(solution, &problem, 0, error);
    const bool done = batch.run && carry_out(&batch, error);
    files_close(&batch.files);
    error_estimate_free(&batch.estimate);
    run_destroy(batch.run);
    free(batch.times.values);
    return done;
}
