#include "cli/check_plan.h"
#include "cli/json.h"
#include "cli/modes.h"
#include "cli/progress.h"

#include <stdlib.h>

typedef struct {
    char preset[SOURCE_NAME_SIZE];
    CheckPlan plan;
} Entry;

typedef struct {
    Store *store;
    RunSet runs;
    Entry *entries;
    size_t count;
} Suite;

static bool add_checks(Suite *suite, const char *name, const Preset *preset, Error *error)
{
    if (preset->check_count == 0)
        return REJECT(error, NULL, "%s has no checks; add an expect block (see scriscope(5))",
                      name);
    Entry *entries =
        realloc(suite->entries, (suite->count + preset->check_count) * sizeof *entries);
    if (!entries)
        return OUT_OF_MEMORY(error);
    suite->entries = entries;
    for (size_t i = 0; i < preset->check_count; i++) {
        Entry *entry = &entries[suite->count++];
        text_copy(entry->preset, sizeof entry->preset, name);
        text_make_plain(entry->preset, false);
        if (!check_plan_init(&entry->plan, &preset->checks[i], &preset->settings, suite->store,
                             &suite->runs, error))
            return false;
    }
    return true;
}

static bool add_preset(Suite *suite, const Options *options, const char *name, Search search,
                       Error *error)
{
    Preset preset;
    const bool added = options_load_preset(options, name, search, &preset, error) &&
                       add_checks(suite, name, &preset, error);
    preset_free(&preset);
    return added;
}

static void print_text(const Entry *entry, bool passed, double value, const char *failure)
{
    const Check *check = &entry->plan.check;
    const double *bound = check->bound;
    printf("%s %s: %s %s", passed ? "ok  " : "FAIL", entry->preset, quantity_names[check->quantity],
           check_field_name(check));
    if (*check->set.text)
        printf(" (%s)", check->set.text);
    if (failure) {
        printf(": %s\n", failure);
        return;
    }
    printf(" = %.6g", value);
    for (int i = BOUND_ABOVE; i <= BOUND_BELOW; i++)
        if (!isnan(bound[i]))
            printf(", %s %.9g", check_keys[i], bound[i]);
    if (!isnan(bound[BOUND_VALUE]))
        printf(", within %g of %.9g", bound[BOUND_TOLERANCE], bound[BOUND_VALUE]);
    putchar('\n');
}

static void print_json(Json *json, const Entry *entry, bool passed, double value,
                       const char *failure)
{
    const Check *check = &entry->plan.check;
    json_open(json, NULL, '{');
    json_string(json, "preset", entry->preset);
    json_string(json, "quantity", quantity_names[check->quantity]);
    json_string(json, "field", check_field_name(check));
    json_string(json, "set", check->set.text);
    for (int i = 0; i < BOUND_COUNT; i++)
        if (!isnan(check->bound[i]))
            json_number(json, check_keys[i], check->bound[i]);
    json_number(json, "measured", failure ? NAN : value);
    if (failure)
        json_string(json, "failure", failure);
    json_bool(json, "passed", passed);
    json_close(json, '}');
}

/* Returns whether all have passed. */
static bool report(const Suite *suite, bool as_json)
{
    Json json = {.file = stdout};
    if (as_json) {
        json_open(&json, NULL, '{');
        json_open(&json, "checks", '[');
    }
    size_t passes = 0;
    for (size_t i = 0; i < suite->count; i++) {
        const Entry *entry = &suite->entries[i];
        double value = NAN;
        Error error;
        const char *failure = check_plan_measure(&entry->plan, &value, &error) ? NULL : error.text;
        const bool passed = !failure && check_accepts(&entry->plan.check, value);
        passes += passed;
        if (as_json)
            print_json(&json, entry, passed, value, failure);
        else
            print_text(entry, passed, value, failure);
    }

    if (as_json) {
        json_close(&json, ']');
        json_integer(&json, "passed", (long long)passes);
        json_integer(&json, "failed", (long long)(suite->count - passes));
        json_close(&json, '}');
    } else {
        printf("%zu passed, %zu failed\n", passes, suite->count - passes);
    }
    return passes == suite->count;
}

bool mode_test(const Options *options, Store *store, Error *error)
{
    Suite suite = {.store = store};
    bool good =
        !options->preset || add_preset(&suite, options, options->preset, SEARCH_ANYWHERE, error);
    for (const ShippedFile *file = preset_shelf.shipped; !options->preset && good && file->name;
         file++)
        good = add_preset(&suite, options, file->name, SEARCH_SHIPPED, error);
    if (good) {
        progress_carry_out(&suite.runs, options->jobs);
        good = report(&suite, options->json);
        *error = (Error){STATUS_FAILED, ""};
    }
    run_set_free(&suite.runs);
    free(suite.entries);
    return good;
}
