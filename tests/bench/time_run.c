/* Usage: time_run SIMD REPEATS KEY=VALUE,...
 * Times a whole run inside the process, from allocation to diagnostics, and prints the best of the
 * repeats as JSON. */
#include "base/clock.h"
#include "config/assign.h"
#include "config/validate.h"
#include "solver/run.h"

#include <stdio.h>
#include <stdlib.h>

static bool measure(const Settings *settings, long repeats, Error *error)
{
    double best = INFINITY;
    size_t steps = 0;
    double phi4_error = NAN;
    for (long i = 0; i < repeats; i++) {
        const double start = clock_seconds();
        Run *run = run_create(&settings->problem, 0, error);
        const bool reached = run && run_reach(run, settings_end(settings), error);
        if (reached) {
            steps = run->snapshot.steps;
            phi4_error = run->snapshot.error[4].norms.l2;
        }
        run_destroy(run);
        if (!reached)
            return false;
        best = fmin(best, clock_seconds() - start);
    }
    printf("{\"seconds\": %.9f, \"steps\": %zu, \"error\": %.17g}\n", best, steps, phi4_error);
    return true;
}

int main(int argc, char **argv)
{
    Settings settings;
    settings_init(&settings);
    const Place place = place_in("time_run", 0, 0);
    Error error = {STATUS_BAD_INPUT, "usage: time_run SIMD REPEATS KEY=VALUE,..."};
    int simd = SIMD_AUTO;
    if (argc == 4 && scalar_choice(argv[1], simd_names, "SIMD", &place, &simd, &error) &&
        settings_assign_list(&settings, argv[3], &place, &error) &&
        settings_validate_batch(&settings, &error)) {
        settings.problem.simd = (Simd)simd;
        if (measure(&settings, strtol(argv[2], NULL, 10), &error))
            return STATUS_OK;
    }
    fprintf(stderr, "%s\n", error.text);
    return (int)error.status;
}
