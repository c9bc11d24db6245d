#include "analysis/study.h"
#include "cli/json.h"
#include "cli/modes.h"
#include "cli/summary.h"
#include "config/validate.h"

typedef struct {
    const Options *options;
    Settings settings; /* on the finest grid */
    Settings reference;
    Study study;
    const Job *jobs[MOST_GRIDS];
    const Job *reference_job; /* NULL for the closed form */
    double error[MOST_GRIDS][FIELDS];
    Cautions cautions;
} Table;

static bool plan(Table *table, Error *error)
{
    const Options *options = table->options;
    Settings *settings = &table->settings;
    const Place grids = place_in("--converge", 1, 1);
    for (size_t i = 0; i < options->grid_count; i++) {
        if (!settings_set(settings, SETTING_GRID_N, number_exact(options->grids[i]).text, &grids,
                          error) ||
            !settings_validate_batch(settings, error))
            return false;
        table->jobs[i] =
            study_add(&table->study, &settings->problem, settings_end(settings), error);
        if (!table->jobs[i])
            return false;
    }

    if (!options->reference && data_has_closed_form(settings->problem.data.type))
        return true;
    const Place place = options->reference ? place_in("--reference", 1, 1) : grids;
    if (!settings_reference(settings, options->reference ? options->reference : "", &place,
                            &table->reference, error))
        return false;
    table->reference_job =
        study_add(&table->study, &table->reference.problem, settings_end(settings), error);
    return table->reference_job != NULL;
}

static bool measure(Table *table, Error *error)
{
    study_run(&table->study, table->options->jobs);
    Snapshot snapshot = {0};
    bool measured = true;
    for (size_t i = 0; i < table->options->grid_count && measured; i++) {
        measured = job_measure(table->jobs[i], table->reference_job, &snapshot, error);
        for (int k = 0; k < FIELDS; k++)
            table->error[i][k] = snapshot.error[k].norms.l2;
    }
    snapshot_free(&snapshot);
    if (measured) {
        const Job *finest = table->jobs[table->options->grid_count - 1];
        table->cautions = cautions_for(finest->run, finest->end);
        cautions_add_growth(&table->cautions, finest->run);
    }
    return measured;
}

static double rate_at(const Table *table, size_t row, int field)
{
    const int *grids = table->options->grids;
    return row == 0 ? NAN
                    : convergence_rate(table->error[row - 1][field], grids[row - 1],
                                       table->error[row][field], grids[row]);
}

static void print_text(const Table *table)
{
    const Problem *problem = &table->settings.problem;
    summary_print_setup(stdout, &table->settings);
    printf("method    %s, %s, to t=%s\nagainst   ", operator_names[problem->operator_type],
           stepper_names[problem->stepper], number_exact(settings_end(&table->settings)).text);
    const Problem *reference = &table->reference.problem;
    if (table->reference_job)
        printf("a run at %s order, N=%d, %s\n", reference->order == 1 ? "1st" : "2nd",
               reference->intervals, operator_names[reference->operator_type]);
    else
        puts("the closed form");

    printf("\nlog2 of the error norm, and the rate of convergence\n%5s", "N");
    for (int k = 0; k < FIELDS; k++)
        printf(" %8s %5s", field_names[k], "rate");
    for (size_t row = 0; row < table->options->grid_count; row++) {
        printf("\n%5d", table->options->grids[row]);
        for (int k = 0; k < FIELDS; k++) {
            printf(" %8.4f", log2(table->error[row][k]));
            if (isfinite(rate_at(table, row, k)))
                printf(" %5.2f", rate_at(table, row, k));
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
    json_settings(&json, "settings", &table->settings);
    if (table->reference_job)
        json_settings(&json, "reference", &table->reference);
    else
        json_number(&json, "reference", NAN);
    json_number(&json, "t", settings_end(&table->settings));
    json_open(&json, "rows", '[');
    for (size_t row = 0; row < table->options->grid_count; row++) {
        json_open(&json, NULL, '{');
        json_number(&json, "n", table->options->grids[row]);
        for (int k = 0; k < FIELDS; k++) {
            json_open(&json, field_names[k], '{');
            json_number(&json, "norm", table->error[row][k]);
            json_number(&json, "log2", log2(table->error[row][k]));
            json_number(&json, "rate", rate_at(table, row, k));
            json_close(&json, '}');
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_cautions(&json, &table->cautions);
    json_close(&json, '}');
}

bool mode_converge(const Options *options, const Settings *settings, Error *error)
{
    Table table = {.options = options, .settings = *settings};
    const bool done = plan(&table, error) && measure(&table, error);
    if (done) {
        cautions_print(&table.cautions, 0);
        (options->json ? print_json : print_text)(&table);
    }
    study_free(&table.study);
    return done;
}
