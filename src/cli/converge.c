/* --converge: the errors of one problem on several grids, and the rates at which they fall. */
#include "analysis/convergence.h"
#include "base/signals.h"
#include "cli/files.h"
#include "cli/json.h"
#include "cli/modes.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "export/svg_text.h"
#include "setup/fitting.h"

#include <stdlib.h>

typedef struct {
    const Options *options;
    Settings *settings; /* on the finest grid */
    Store *store;
    Settings reference;
    RunSet runs;
    Job *jobs[MOST_GRIDS];
    Job *reference_job;            /* NULL for the exact solution */
    Snapshot measured[MOST_GRIDS]; /* the ends of the runs, with their errors */
    ErrorRow rows[MOST_GRIDS];
    Warnings warnings;
    Files files;
} Table;

static bool plan(Table *table, Error *error)
{
    const Options *options = table->options;
    Settings *settings = table->settings;
    const Place grids = place_in("--converge", 1, 1);
    for (size_t i = 0; i < options->grid_count; i++) {
        settings_set_grid(settings, options->grids[i], &grids);
        table->jobs[i] = prepare_job(settings, table->store, &table->runs, error);
        if (!table->jobs[i])
            return false;
    }

    Job *finest = table->jobs[options->grid_count - 1];
    const bool exact = !options->reference && job_has_true_error(finest);
    for (size_t i = 0; i < options->grid_count; i++)
        table->jobs[i]->measured = exact || table->jobs[i] == finest;
    if (exact)
        return true;
    const Place place = options->reference ? place_in("--reference", 1, 1) : grids;
    table->reference_job =
        prepare_reference(settings, options->reference ? options->reference : "", &place,
                          &table->reference, table->store, &table->runs, error);
    if (table->reference_job)
        table->reference_job->measured = true;
    return table->reference_job != NULL;
}

static bool measure(Table *table, Error *error)
{
    progress_carry_out(&table->runs, table->options->jobs);
    const int *grids = table->options->grids;
    const size_t count = table->options->grid_count;
    for (size_t i = 0; i < count; i++) {
        if (!job_measure(table->jobs[i], table->reference_job, &table->measured[i], error))
            return false;
        ErrorRow *row = &table->rows[i];
        for (int k = 0; k < FIELDS; k++) {
            row->error[k] = table->measured[i].error[k].norms.l2;
            row->rate[k] =
                i == 0 ? NAN
                       : convergence_rate(row[-1].error[k], grids[i - 1], row->error[k], grids[i]);
        }
    }
    const Job *finest = table->jobs[count - 1];
    Case judged = settings_case(table->settings, finest->solution, &finest->problem);
    judged.fields = true;
    judge_convergence(&table->warnings,
                      &(ErrorTable){judged, table->jobs, table->rows, count, table->reference_job});
    return !signals_fatal() || FAIL(error, "interrupted");
}

typedef struct {
    char text[LABEL_SIZE];
} Phrase;

/* What the errors are measured against. `equals` is written between N and its value. */
static Phrase name_reference(const Table *table, const char *equals)
{
    const Problem *reference = &table->reference.problem;
    Phrase phrase;
    if (table->reference_job)
        text_format(phrase.text, sizeof phrase.text, "a run at %s order, N%s%d, %s",
                    reference->order == 1 ? "1st" : "2nd", equals, reference->intervals,
                    operator_names[reference->operator_type]);
    else
        text_copy(phrase.text, sizeof phrase.text,
                  data_have_closed_form(table->settings->problem.data.type) ? "the closed form"
                                                                            : "the exact solution");
    return phrase;
}

/* In this mode, -o names files for the table and not for the fields. */
static bool open_files(Table *table, Error *error)
{
    Options options = *table->options;
    options.outputs[CONTENT_CONVERGENCE] = options.outputs[CONTENT_FIELDS];
    options.outputs[CONTENT_FIELDS].count = 0;
    return files_open(&table->files, &options, table->settings, 1, error);
}

static bool write_files(const Table *table, Error *error)
{
    const size_t count = table->options->grid_count;
    const double t = settings_end(table->settings);
    char remark[LABEL_SIZE];
    text_format(remark, sizeof remark, "Errors at t = %s against %s", number_exact(t).text,
                name_reference(table, " = ").text);

    double grids[MOST_GRIDS];
    double norms[FIELDS][MOST_GRIDS];
    Frame profiles[MOST_GRIDS];
    Frame frame = {.rows = count, .t = t, .x = grids, .profiles = profiles, .remark = remark};
    for (size_t i = 0; i < count; i++) {
        grids[i] = table->options->grids[i];
        profiles[i] = frame_of_snapshot(&table->measured[i]);
        for (int k = 0; k < FIELDS; k++) {
            profiles[i].values[k] = table->measured[i].error[k].values;
            norms[k][i] = table->rows[i].error[k];
            frame.values[k] = norms[k];
        }
    }
    return files_add(&table->files, CONTENT_CONVERGENCE, &frame, error) &&
           files_publish(&table->files, error);
}

static void print_text(FILE *file, const Table *table)
{
    const Problem *problem = &table->settings->problem;
    summary_print_setup(file, table->settings);
    fprintf(file, "method    %s, %s, to t=%s\nagainst   %s\n",
            operator_names[problem->operator_type], stepper_names[problem->stepper],
            number_exact(settings_end(table->settings)).text, name_reference(table, "=").text);

    fprintf(file, "\nlog2 of the error norm, and the rate of convergence\n%5s", "N");
    for (int k = 0; k < FIELDS; k++)
        fprintf(file, " %8s %5s", field_names[k], "rate");
    for (size_t row = 0; row < table->options->grid_count; row++) {
        fprintf(file, "\n%5d", table->options->grids[row]);
        for (int k = 0; k < FIELDS; k++) {
            fprintf(file, " %8.4f", log2(table->rows[row].error[k]));
            if (isfinite(table->rows[row].rate[k]))
                fprintf(file, " %5.2f", table->rows[row].rate[k]);
            else
                fprintf(file, " %5s", "-");
        }
    }
    fputc('\n', file);
}

static void print_json(FILE *file, const Table *table)
{
    Json json = {.file = file};
    json_open(&json, NULL, '{');
    json_settings(&json, "settings", table->settings);
    if (table->reference_job)
        json_settings(&json, "reference", &table->reference);
    else
        json_number(&json, "reference", NAN);
    json_number(&json, "t", settings_end(table->settings));
    json_open(&json, "rows", '[');
    for (size_t row = 0; row < table->options->grid_count; row++) {
        json_open(&json, NULL, '{');
        json_integer(&json, "n", table->options->grids[row]);
        for (int k = 0; k < FIELDS; k++) {
            json_open(&json, field_names[k], '{');
            json_number(&json, "norm", table->rows[row].error[k]);
            json_number(&json, "log2", log2(table->rows[row].error[k]));
            json_number(&json, "rate", table->rows[row].rate[k]);
            json_close(&json, '}');
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_warnings(&json, &table->warnings);
    json_close(&json, '}');
}

bool mode_converge(const Options *options, Settings *settings, Store *store, Error *error)
{
    Table *table = calloc(1, sizeof *table);
    if (!table)
        return OUT_OF_MEMORY(error);
    table->options = options;
    table->settings = settings;
    table->store = store;
    const bool done = plan(table, error) && open_files(table, error) && measure(table, error) &&
                      write_files(table, error);
    if (done) {
        warnings_print(&table->warnings, NULL);
        (options->json ? print_json : print_text)(files_summary_stream(options), table);
    }
    for (size_t i = 0; i < options->grid_count; i++)
        snapshot_free(&table->measured[i]);
    files_close(&table->files);
    run_set_free(&table->runs);
    free(table);
    return done;
}
