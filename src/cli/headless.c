#include "base/clock.h"
#include "base/signals.h"
#include "cli/modes.h"
#include "cli/summary.h"
#include "cli/times.h"
#include "config/validate.h"
#include "export/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PROGRESS_DELAY 1.0
#define PROGRESS_PERIOD 0.2

typedef struct {
    const Options *options;
    const Settings *settings;
    Times times;
    Run *run;
    Output *outputs[MOST_OUTPUTS + 1]; /* those of the fields, then that of the radiation */
    size_t output_count;
    double next_progress; /* infinite where none is shown */
    bool progress_shown;
} Batch;

static void show_progress(Batch *batch)
{
    if (isinf(batch->next_progress) || clock_seconds() < batch->next_progress)
        return;
    const State *state = &batch->run->state;
    fprintf(stderr, "\rt=%s of %s, step %zu ", number_time(state->t).text,
            number_exact(settings_end(batch->settings)).text, state->steps);
    batch->next_progress = clock_seconds() + PROGRESS_PERIOD;
    batch->progress_shown = true;
}

static bool reach(Batch *batch, double t, Error *error)
{
    RunProgress progress = RUN_BUSY;
    while (progress == RUN_BUSY) {
        if (signals_fatal())
            return FAIL(error, "interrupted");
        progress = run_seek(batch->run, t, error);
        show_progress(batch);
    }
    return progress == RUN_ARRIVED;
}

static bool open_output(Batch *batch, const char *name, Content content, size_t frames,
                        Error *error)
{
    Output *output = output_open(name, content, batch->settings, frames, error);
    if (output)
        batch->outputs[batch->output_count++] = output;
    return output != NULL;
}

/* Before the run, so that a bad path costs no time. */
static bool open_outputs(Batch *batch, Error *error)
{
    const Options *options = batch->options;
    if (options->output_count > 0 || options->radiation)
        signals_catch_fatal();
    for (size_t i = 0; i < options->output_count; i++)
        if (!open_output(batch, options->outputs[i], CONTENT_FIELDS, batch->times.count, error))
            return false;
    return !options->radiation ||
           open_output(batch, options->radiation, CONTENT_RADIATION, 1, error);
}

static bool write_radiation(Batch *batch, Error *error)
{
    Radiation radiation;
    if (!run_radiation(batch->run, &radiation, error))
        return false;
    const Frame frame = frame_of_radiation(&radiation);
    const bool added = output_add(batch->outputs[batch->output_count - 1], &frame, error);
    radiation_free(&radiation);
    return added;
}

static bool evolve_and_write(Batch *batch, Error *error)
{
    const size_t field_outputs = batch->options->output_count;
    for (size_t i = 0; i < batch->times.count && field_outputs > 0; i++) {
        if (!reach(batch, batch->times.values[i], error))
            return false;
        const Frame frame = frame_of_snapshot(&batch->run->snapshot);
        for (size_t j = 0; j < field_outputs; j++)
            if (!output_add(batch->outputs[j], &frame, error))
                return false;
    }
    if (!reach(batch, settings_end(batch->settings), error) ||
        (batch->options->radiation && !write_radiation(batch, error)))
        return false;

    for (size_t i = 0; i < batch->output_count; i++)
        if (!output_finish(batch->outputs[i], error))
            return false;
    for (size_t i = 0; i < batch->output_count; i++)
        if (!output_publish(batch->outputs[i], error))
            return false;
    return true;
}

static FILE *summary_stream(const Options *options)
{
    bool taken = options->radiation && strcmp(options->radiation, "-") == 0;
    for (size_t i = 0; i < options->output_count; i++)
        taken = taken || strcmp(options->outputs[i], "-") == 0;
    return taken ? stderr : stdout;
}

static bool carry_out(Batch *batch, Error *error)
{
    const Options *options = batch->options;
    Cautions cautions = cautions_for(batch->run, settings_end(batch->settings));
    const size_t foreseen = cautions.count;
    cautions_print(&cautions, 0);
    const bool done = open_outputs(batch, error) && evolve_and_write(batch, error);
    if (batch->progress_shown)
        fprintf(stderr, "\r%60s\r", "");
    if (!done)
        return false;

    cautions_add_growth(&cautions, batch->run);
    cautions_print(&cautions, foreseen);
    if (options->json)
        summary_print_json(summary_stream(options), batch->settings, batch->run, &cautions);
    else
        summary_print(summary_stream(options), batch->settings, batch->run);
    return true;
}

bool mode_headless(const Options *options, const Settings *settings, Error *error)
{
    const double end = settings_end(settings);
    if (!settings_validate_batch(settings, error))
        return false;
    if (options->radiation && !problem_reaches_scri(&settings->problem, end))
        return REJECT(error, NULL,
                      "--radiation needs a run that gets to null infinity: order=1 with time.end "
                      "above 1, or gauge=horizontal with time.end of 0.999 or more");

    Batch batch = {options, settings,
                   .next_progress =
                       isatty(STDERR_FILENO) ? clock_seconds() + PROGRESS_DELAY : INFINITY};
    if (times_from_options(&batch.times, options, end, end, error))
        batch.run = run_create(&settings->problem, 0, error);
    const bool done = batch.run && carry_out(&batch, error);
    for (size_t i = 0; i < batch.output_count; i++)
        output_close(batch.outputs[i]);
    run_destroy(batch.run);
    free(batch.times.values);
    return done;
}
