#include "analysis/timeline.h"
#include "base/signals.h"
#include "cli/files.h"
#include "cli/modes.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "cli/times.h"
#include "config/validate.h"

#include <stdlib.h>

/* On the way, the error is sampled at so many times, and on a part of the points. */
enum { MEASUREMENTS = 8, LEAST_STRIDE = 8, MOST_SAMPLES = 200 };

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    Files files;
    Run *run;
    ErrorEstimate estimate;
    int measurements; /* done so far */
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

/* Goes to time t, with the measurements that are due before it. What the data show is said at once.
 */
static bool advance(Batch *batch, double t, Error *error)
{
    const Timeline timeline = timeline_of(&batch->settings->problem, settings_end(batch->settings));
    for (; batch->measurements < MEASUREMENTS; batch->measurements++) {
        const double mark = timeline_time(timeline, (double)batch->measurements / MEASUREMENTS);
        if (mark > t)
            break;
        if (!measure_at(batch, mark, false, error))
            return false;
        if (batch->measurements == 0) {
            progress_clear(&batch->progress);
            warnings_print(&batch->warnings, &batch->printed);
        }
    }
    return reach(batch, t, error);
}

static bool wants_scri(const Options *options)
{
    return options->outputs[CONTENT_RADIATION].count + options->outputs[CONTENT_WAVEFORM].count > 0;
}

static bool write_scri(Batch *batch, Error *error)
{
    Recording recording;
    bool written = recording_of_run(&recording, batch->run, error);
    if (written)
        warnings_of_radiation(&batch->warnings, &batch->estimate, &recording.radiation);
    for (Content content = CONTENT_RADIATION; written && content <= CONTENT_WAVEFORM; content++) {
        const Frame frame = frame_of_recording(&recording, content);
        written = files_add(&batch->files, content, &frame, error);
    }
    recording_free(&recording);
    return written;
}

static bool evolve_and_write(Batch *batch, Error *error)
{
    for (size_t i = 0; i < batch->times.count && batch->options->outputs[CONTENT_FIELDS].count > 0;
         i++) {
        if (!advance(batch, batch->times.values[i], error))
            return false;
        const Frame frame = frame_of_snapshot(&batch->run->snapshot);
        if (!files_add(&batch->files, CONTENT_FIELDS, &frame, error))
            return false;
    }
    const double end = settings_end(batch->settings);
    return advance(batch, end, error) && measure_at(batch, end, true, error) &&
           (!wants_scri(batch->options) || write_scri(batch, error)) &&
           files_add_picture(&batch->files, batch->settings, false, error) &&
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

bool mode_headless(const Options *options, const Settings *settings, Error *error)
{
    const double end = settings_end(settings);
    if (!settings_validate_batch(settings, error))
        return false;
    if (wants_scri(options) && !problem_reaches_scri(&settings->problem, end))
        return REJECT(error, NULL,
                      "%s needs a run that gets to null infinity: time.end above 1, or "
                      "gauge=horizontal with time.end=1",
                      options->outputs[CONTENT_RADIATION].count > 0 ? "--radiation" : "--waveform");

    Batch batch = {options, settings, .progress = progress_begin()};
    const Problem problem = settings_problem(settings);
    if (times_from_options(&batch.times, options, end, end, error))
        batch.run = run_create(&problem, 0, error);
    const bool done = batch.run && carry_out(&batch, error);
    files_close(&batch.files);
    error_estimate_free(&batch.estimate);
    run_destroy(batch.run);
    free(batch.times.values);
    return done;
}
