#include "support.h"

#include "config/assign.h"
#include "setup/prepare.h"

#include <stdlib.h>

void require(bool condition, const char *file, int line, const char *format, ...)
{
    if (condition)
        return;
    char text[2 * MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    print_error("%s\n", text);
    _fail(file, line);
}

void require_near(double value, double expected, double tolerance, const char *what,
                  const char *file, int line)
{
    require(fabs(value - expected) <= tolerance, file, line, "%s is %.17g, not within %g of %.17g",
            what, value, tolerance, expected);
}

/* Lends solutions to the tests until the process ends, so that no test has to free one. */
static Store store;

Settings settings_from(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);

    Settings settings;
    settings_init(&settings);
    text_copy(settings.description, sizeof settings.description, text); /* for failure messages */
    const Place place = place_in("test", 1, 1);
    Error error = {STATUS_OK, ""};
    const bool valid = settings_assign_list(&settings, text, &place, &error) &&
                       settings_prepare(&settings, &store, FOR_RUN, REACH_GRID, &error);
    assert_that(valid, "%s: %s", text, error.text);
    return settings;
}

Run *run_of(const Problem *problem, size_t checkpoint_bytes)
{
    Error error = {STATUS_OK, ""};
    const Solution *solution = store_solution(&store, problem, REACH_GRID, &error);
    Run *run = solution ? run_create(solution, problem, checkpoint_bytes, &error) : NULL;
    assert_that(run != NULL, "%s", error.text);
    return run;
}

Run *finished_run(const Settings *settings)
{
    Error error = {STATUS_OK, ""};
    const Problem problem = settings_problem(settings);
    Run *run = run_of(&problem, 0);
    const bool reached = run && run_reach(run, settings_end(settings), &error);
    assert_that(reached, "%s: %s", settings->description, error.text);
    return run;
}

void measure_errors(Run *run)
{
    ErrorEstimate estimate = error_estimate_of(run, 0);
    while (errors_are_due(&run->snapshot))
        error_estimate_advance(&estimate, &run->snapshot, 1);
    assert_false(estimate.failed);
    error_estimate_free(&estimate);
}

double largest_true_error(const Settings *settings)
{
    Run *run = finished_run(settings);
    measure_errors(run);
    assert_int_equal(run->snapshot.error_kind, ERRORS_TRUE);
    const double error = profiles_worst(run->snapshot.error, FIELDS).max;
    run_destroy(run);
    return error;
}

double worst_error(const Settings *settings, const Run *reference)
{
    Run *run = finished_run(settings);
    if (reference)
        snapshot_compare(&run->snapshot, &reference->snapshot);
    else
        measure_errors(run);
    assert_true(reference || run->snapshot.error_kind == ERRORS_TRUE);
    const double error = profiles_worst(run->snapshot.error, FIELDS).l2;
    run_destroy(run);
    return error;
}

double size_of(const double values[FIELDS])
{
    double size = 0;
    for (int k = 0; k < FIELDS; k++)
        size = fmax(size, isfinite(values[k]) ? fabs(values[k]) : 0);
    return size;
}

int pick(gsl_rng *random, int count)
{
    return (int)gsl_rng_uniform_int(random, (unsigned long)count);
}

FILE *open_source(const char *path)
{
    const char *top = getenv("SOURCE_DIR");
    char full[4096];
    text_format(full, sizeof full, "%s/%s", top ? top : ".", path);
    FILE *file = fopen(full, "r");
    assert_that(file != NULL, "cannot open %s", full);
    return file;
}
