#include "cli/summary.h"

#include "cli/json.h"

#include <string.h>

void summary_print_setup(FILE *file, const Settings *settings)
{
    const Problem *problem = &settings->problem;
    if (*settings->title)
        fprintf(file, "%s\n", settings->title);
    fprintf(file, "system    %s gauge, l=%d, %s order\n", gauge_name(problem->gauge).text,
            problem->l, problem->order == 1 ? "1st" : "2nd");
    fprintf(file, "data      %s", data_names[problem->data.type]);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (setting_table[id].only_for && settings_uses(settings, id))
            fprintf(file, ", %s=%s", strchr(setting_table[id].key, '.') + 1,
                    settings_get(settings, id).text);
    fprintf(file, "\nboundary  %s%s, source %s\n", boundary_names[problem->boundary],
            problem->order == 1 ? " (no effect at 1st order)" : "",
            source_names[problem_source(problem)]);
}

static void print_norms(FILE *file, Norms norms)
{
    fprintf(file, "  %12.6e  %12.6e", norms.l2, norms.max);
}

void summary_print(FILE *file, const Settings *settings, const Run *run)
{
    const Problem *problem = &settings->problem;
    const Snapshot *snapshot = &run->snapshot;
    summary_print_setup(file, settings);
    fprintf(file, "grid      N=%d, %s\n", problem->intervals,
            operator_names[problem->operator_type]);
    fprintf(file, "time      t=%s after %zu steps of %s, ", number_exact(snapshot->t).text,
            snapshot->steps, stepper_names[problem->stepper]);
    if (run->evolution.method->adaptive)
        fprintf(file, "tolerance %g\n", problem->tolerance);
    else
        fprintf(file, "cfl %.4g\n", run->evolution.cfl);

    fprintf(file, "\n%-10s  %12s  %12s", "field", "norm", "max");
    if (snapshot->has_error)
        fprintf(file, "  %12s  %12s  %10s", "error", "max error", "log2 error");
    for (int k = 0; k < FIELDS; k++) {
        fprintf(file, "\n%-10s", field_names[k]);
        print_norms(file, snapshot->phi[k].norms);
        if (snapshot->has_error) {
            print_norms(file, snapshot->error[k].norms);
            fprintf(file, "  %10.4f", log2(snapshot->error[k].norms.l2));
        }
    }
    fprintf(file, "\n\n%-10s  %12s  %12s\n", "constraint", "residual", "max");
    for (int k = 0; k < CONSTRAINTS; k++) {
        fprintf(file, "%-10s", constraint_names[k]);
        print_norms(file, snapshot->residual[k].norms);
        fputc('\n', file);
    }
}

static void json_profiles(Json *json, const char *name, const char *const *names,
                          const Profile *profiles)
{
    json_open(json, name, '{');
    for (size_t k = 0; names[k]; k++) {
        json_open(json, names[k], '{');
        json_number(json, "norm", profiles[k].norms.l2);
        json_number(json, "max", profiles[k].norms.max);
        json_number(json, "log2", log2(profiles[k].norms.l2));
        json_close(json, '}');
    }
    json_close(json, '}');
}

void summary_print_json(FILE *file, const Settings *settings, const Run *run,
                        const Cautions *cautions)
{
    const Snapshot *snapshot = &run->snapshot;
    Json json = {.file = file};
    json_open(&json, NULL, '{');
    json_settings(&json, "settings", settings);
    json_number(&json, "t", snapshot->t);
    json_number(&json, "steps", (double)snapshot->steps);
    json_number(&json, "cfl", run->evolution.method->adaptive ? NAN : run->evolution.cfl);
    json_string(&json, "source", source_names[problem_source(&settings->problem)]);
    json_profiles(&json, "fields", field_names, snapshot->phi);
    json_profiles(&json, "residuals", constraint_names, snapshot->residual);
    if (snapshot->has_error)
        json_profiles(&json, "errors", field_names, snapshot->error);
    else
        json_number(&json, "errors", NAN);
    json_cautions(&json, cautions);
    json_close(&json, '}');
}

void cautions_print(const Cautions *cautions, size_t first)
{
    for (size_t i = first; i < cautions->count; i++)
        fprintf(stderr, "scriscope: warning: %s\n", cautions->text[i]);
}
