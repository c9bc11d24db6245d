#include "support.h"

#include "base/array.h"

/* The largest difference between the two formulations, and the residuals of each. */
static void compare_orders(const char *setup, int n, double norms[3])
{
    const Settings first = settings_from("%s, grid.n=%d, order=1", setup, n);
    const Settings second = settings_from("%s, grid.n=%d, order=2", setup, n);
    Run *runs[] = {finished_run(&first), finished_run(&second)};
    snapshot_compare(&runs[1]->snapshot, &runs[0]->snapshot);
    norms[0] = profiles_worst(runs[1]->snapshot.error, FIELDS).l2;
    for (int i = 0; i < 2; i++) {
        norms[1 + i] = profiles_worst(runs[i]->snapshot.residual, CONSTRAINTS).l2;
        run_destroy(runs[i]);
    }
}

TEST(on_the_bump_the_formulations_converge_to_each_other)
{
    static const char *const gauges[] = {"diagonal", "horizontal, time.end=0.9"};
    static const int modes[] = {2, 3, 6, 10};
    for (size_t i = 0; i < 2 * COUNT_OF(modes); i++) {
        char setup[80];
        text_format(setup, sizeof setup, "gauge=%s, l=%d", gauges[i % 2], modes[i / 2]);
        double coarse[3];
        double fine[3];
        compare_orders(setup, 400, coarse);
        compare_orders(setup, 800, fine);
        const double rate = log2(coarse[0] / fine[0]);
        assert_that(fabs(rate - 4) < 0.15, "%s: rate %g", setup, rate);
        /* A residual takes a derivative, which is of third order at the boundary. */
        for (int order = 1; order <= 2; order++)
            assert_that(log2(coarse[order] / fine[order]) > 3.4,
                        "%s, order %d: the residual falls at %g", setup, order,
                        log2(coarse[order] / fine[order]));
    }
}

static double data_size(const Run *run)
{
    double size = 0;
    for (size_t i = 0; i < run->snapshot.points; i++)
        size =
            fmax(size, size_of(data_initial(run_data(run), run->evolution.system.grid.x[i]).phi));
    return size;
}

TEST(every_combination_of_the_switches_runs_to_its_end)
{
    static const int modes[] = {2, 10, 50};
    static const char *const sources[] = {"first-order", "zero", "exact, data.type=regular"};
    for (int i = 0; i < 3 * 2 * 2 * BOUNDARY_COUNT * 3; i++) {
        const Settings settings = settings_from(
            "l=%d, gauge=%d, order=%d, boundary.type=%s, boundary.source=%s", modes[i % 3],
            i / 3 % 2, 1 + i / 6 % 2, boundary_names[i / 12 % 3], sources[i / 36]);
        Run *run = finished_run(&settings);
        const double growth = profiles_worst(run->snapshot.phi, FIELDS).max / data_size(run);
        assert_that(growth < 20, "%s: growth by %g", settings.description, growth);
        run_destroy(run);
    }
}

static double boundary_effect(const char *a, const char *b)
{
    const Settings first = settings_from("grid.n=100, %s", a);
    const Settings second = settings_from("grid.n=100, %s, %s", a, b);
    Run *reference = finished_run(&first);
    const double difference = worst_error(&second, reference);
    run_destroy(reference);
    return difference;
}

TEST(the_boundary_type_matters_only_where_it_should)
{
    for (BoundaryType type = BOUNDARY_NEUMANN; type < BOUNDARY_COUNT; type++) {
        char change[48];
        text_format(change, sizeof change, "boundary.type=%s", boundary_names[type]);
        assert_near(boundary_effect("order=1, boundary.source=zero", change), 0, 0);
        assert_near(boundary_effect("boundary.source=first-order", change), 0, 0);
        const double truncation = boundary_effect("data.type=regular", change);
        assert_true(truncation > 0 && truncation < 1e-7);
        assert_true(boundary_effect("boundary.source=zero", change) > 0.01);
    }
}

/* An unstable step would set the run far apart from one with half the step. */
TEST(the_automatic_step_is_stable)
{
    static const char *const gauges[] = {"0, time.end=0.99", "0.05", "1", "100"};
    static const int modes[] = {2, 20, 100};
    for (int i = 0; i < OPERATOR_COUNT * 4 * 3 * 2; i++) {
        const int type = i / 24;
        Settings settings = settings_from("gauge=%s, l=%d, order=%d, grid.operator=%s, grid.n=%d",
                                          gauges[i % 4], modes[i / 4 % 3], 1 + i / 12 % 2,
                                          operator_names[type], type == OPERATOR_LOBATTO ? 23 : 47);
        Run *run = finished_run(&settings);
        settings.problem.cfl = run->evolution.stepping.cfl / 2;
        const double size = fmax(data_size(run), profiles_worst(run->snapshot.phi, FIELDS).max);
        const double difference = worst_error(&settings, run) / size;
        assert_that(difference < 1e-3, "%s: halving the step changes %g", settings.description,
                    difference);
        run_destroy(run);
    }
}

static Settings random_settings(gsl_rng *random)
{
    static const char *const data[] = {"bump",
                                       "regular",
                                       "logarithmic",
                                       "pulse",
                                       "pulse, data.direction=out",
                                       "formula, data.odd=sin(pi*r)^14"};
    const double gauge = pick(random, 4) == 0 ? 0 : 0.25 * (1 + pick(random, 12));
    const int l = 2 + pick(random, 11);
    const char *type = data[pick(random, COUNT_OF(data))];
    const int operator_type = pick(random, OPERATOR_COUNT);
    const int order = 1 + pick(random, 2);
    const int boundary = pick(random, BOUNDARY_COUNT);
    const char *source = pick(random, 2) ? "auto" : "first-order";
    const double end = 0.3 + 0.6 * gsl_rng_uniform(random);
    return settings_from(
        "gauge=%g, l=%d, data.type=%s, grid.operator=%s, order=%d, boundary.type=%s, "
        "boundary.source=%s, time.end=%.3f, grid.n=%d",
        gauge, l, type, operator_names[operator_type], order, boundary_names[boundary], source, end,
        operator_type == OPERATOR_LOBATTO ? 24 : 100);
}

TEST(the_error_falls_with_resolution_for_random_problems)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, 2013);
    for (int trial = 0; trial < 150; trial++) {
        Settings settings = random_settings(random);
        Run *reference = NULL;
        if (!data_have_closed_form(settings.problem.data.type)) {
            Settings finest = settings; /* by another method, so that no fault is shared */
            finest.problem.order = 1;
            finest.problem.operator_type = OPERATOR_FULL6;
            finest.problem.intervals = 500;
            reference = finished_run(&finest);
        }
        const double coarse = worst_error(&settings, reference);
        settings.problem.intervals *= 2;
        const double fine = worst_error(&settings, reference);
        /* The lowest order, 2, gives a factor near 4. Below 1e-12, rounding takes over. */
        assert_that(fine < coarse / 2.5 || fine < 1e-12, "%s: %g, then %g", settings.description,
                    coarse, fine);
        run_destroy(reference);
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_the_bump_the_formulations_converge_to_each_other),
        cmocka_unit_test(every_combination_of_the_switches_runs_to_its_end),
        cmocka_unit_test(the_boundary_type_matters_only_where_it_should),
        cmocka_unit_test(the_automatic_step_is_stable),
        cmocka_unit_test(the_error_falls_with_resolution_for_random_problems),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
