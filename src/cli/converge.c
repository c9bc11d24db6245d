#include "analysis/error_floor.h"
#include "cli/json.h"
#include "cli/modes.h"
#include "cli/progress.h"
#include "cli/summary.h"

typedef struct {
    const Options *options;
    Settings *settings; /* on the finest grid */
    Store *store;
    Settings reference;
    RunSet runs;
    Job *jobs[MOST_GRIDS];
    Job *reference_job; /* NULL for the exact solution */
    ErrorRow rows[MOST_GRIDS];
    Warnings warnings;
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
    Snapshot snapshot = {0};
    bool measured = true;
    for (size_t i = 0; i < table->options->grid_count && measured; i++) {
        measured = job_measure(table->jobs[i], table->reference_job, &snapshot, error);
        ErrorRow *row = &table->rows[i];
        for (int k = 0; k < FIELDS; k++) {
            row->error[k] = snapshot.error[k].norms.l2;
            row->rate[k] =
                i == 0 ? NAN
                       : convergence_rate(row[-1].error[k], grids[i - 1], row->error[k], grids[i]);
        }
    }
    table->warnings = table->jobs[table->options->grid_count - 1]->warnings;
    if (measured && table->reference_job)
        warnings_of_reference(&table->warnings, &table->reference_job->run->snapshot, &snapshot);
    for (size_t i = 1;
         i < table->options->grid_count && measured && !*table->warnings.text[WARNING_FLOOR]; i++)
        warnings_of_error_floor(&table->warnings, table->jobs[i], &table->rows[i - 1],
                                &table->rows[i]);
    snapshot_free(&snapshot);
    return measured;
}

static void print_text(const Table *table)
{
    const Problem *problem = &table->settings->problem;
    summary_print_setup(stdout, table->settings);
    printf("method    %s, %s, to t=%s\nagainst   ", operator_names[problem->operator_type],
           stepper_names[problem->stepper], number_exact(settings_end(table->settings)).text);
    const Problem *reference = &table->reference.problem;
    if (table->reference_job)
        printf("a run at %s order, N=%d, %s\n", reference->order == 1 ? "1st" : "2nd",
               reference->intervals, operator_names[reference->operator_type]);
    else
        puts(data_have_closed_form(problem->data.type) ? "the closed form" : "the exact solution");

    printf("\nlog2 of the error norm, and the rate of convergence\n%5s", "N");
    for (int k = 0; k < FIELDS; k++)
        printf(" %8s %5s", field_names[k], "rate");
    for (size_t row = 0; row < table->options->grid_count; row++) {
        printf("\n%5d", table->options->grids[row]);
        for (int k = 0; k < FIELDS; k++) {
            printf(" %8.4f", log2(table->rows[row].error[k]));
            if (isfinite(table->rows[row].rate[k]))
                printf(" %5.2f", table->rows[row].rate[k]);
            else
                printf(" %5s", "-");
        }
    }
    putchar('\n');
}

static void print_json(const Table *table)
{
    Json json = {.file = stdout};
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
    Table table = {.options = options, .settings = settings, .store = store};
    const bool done = plan(&table, error) && measure(&table, error);
    if (done) {
        warnings_print(&table.warnings, &(Warnings){0});
        (options->json ? print_json : print_text)(&table);
    }
    run_set_free(&table.runs);
    return done;
}
