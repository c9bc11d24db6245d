/* The weighted scheme, through I+ and along null infinity, against the exact solution. */
#include "support.h"

#include "base/array.h"

#include <stdlib.h>

#define SLOW_DATA "data.type=formula, data.phi2=r^2*(1-r)^8"

PRINTF_LIKE(1, 2) static double error_of(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    const Settings settings = settings_from("boundary.source=exact, %s", text);
    return largest_true_error(&settings);
}

/* The figures are those of an independent NumPy model of the scheme, on N and 2N intervals. */
TEST(errors_are_those_of_the_model)
{
    static const struct {
        const char *setup;
        int n;
        double model[4];
    } rows[] = {{"data.type=regular, time.end=1.5", 100, {9.7e-6, 1.7e-6, 5.5e-6, 7.6e-7}},
                {"time.end=1.5", 200, {4.4e-3, 2.8e-4, 1.8e-4, 1.1e-5}},
                {SLOW_DATA ", time.end=1.2", 200, {7.6e-7, 6.6e-8, 2.2e-7, 5.5e-8}},
                {"gauge=0, time.end=1", 100, {1.4e-2, 8.8e-4, 5.6e-3, 3.6e-4}},
                {SLOW_DATA ", gauge=0, time.end=1", 100, {7.3e-6, 4.7e-7, 3.5e-5, 2.3e-6}}};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        for (int i = 0; i < 4; i++) {
            const double error = error_of("%s, order=%d, grid.n=%d", rows[row].setup, 1 + i / 2,
                                          rows[row].n << i % 2);
            assert_that(error < 2 * rows[row].model[i], "%s, figure %d: %g", rows[row].setup, i,
                        error);
        }
    }
}

TEST(the_weight_keeps_fourth_order_at_the_top_of_the_cylinder)
{
    const char *format = "data.type=regular, time.cfl=0.1, grid.weight=2";
    for (int n = 50; n < 200; n *= 2)
        assert_near(
            log2(error_of("%s, grid.n=%d", format, n) / error_of("%s, grid.n=%d", format, 2 * n)),
            4, 0.1);
}

TEST(one_slice_is_all_of_null_infinity)
{
    for (int order = 1; order <= 2; order++)
        assert_true(error_of("data.type=regular, l=8, gauge=0, time.end=1, order=%d", order) <
                    1e-5);
}

/* Unweighted, this value came out as -0.04, or -13887 with rk8pd. */
TEST(every_stepper_gets_phi4_on_null_infinity)
{
    for (int i = 0; i < 2 * STEPPER_COUNT; i++) {
        const Settings settings = settings_from(
            SLOW_DATA ", time.end=1.2, order=%d, time.stepper=%s", 1 + i % 2, stepper_names[i / 2]);
        Run *run = finished_run(&settings);
        assert_near(run->snapshot.phi[4].values[0], 0.1116, 5e-5);
        run_destroy(run);
    }
}

static void measure_singular(const char *setup, int n, Norms errors[FIELDS])
{
    const Settings settings = settings_from("boundary.source=exact, %s, grid.n=%d", setup, n);
    Run *run = finished_run(&settings);
    measure_errors(run);
    assert_true(isinf(run->snapshot.error[4].values[run->snapshot.t > 1 ? 0 : n]));
    for (int k = 0; k < FIELDS; k++)
        errors[k] = run->snapshot.error[k].norms;
    run_destroy(run);
}

TEST(beside_an_infinite_phi4_the_other_fields_converge)
{
    static const char *const data[] = {"data.type=logarithmic", SLOW_DATA ", l=3"};
    /* The least rates of the norms; on the moving grid, the point on null infinity sets them. */
    static const double rates[2][4] = {{3, 3, 3, 3}, {3, 2, 1.2, 0.5}};
    for (int i = 0; i < 8; i++) {
        char setup[128];
        text_format(setup, sizeof setup, "%s, order=%d, %s", data[i % 2], 1 + i / 2 % 2,
                    i / 4 ? "time.end=1.5" : "gauge=0, time.end=1");
        Norms coarse[FIELDS];
        Norms fine[FIELDS];
        measure_singular(setup, 50 << i / 4, coarse);
        measure_singular(setup, 100 << i / 4, fine);
        for (int k = 0; k < 4; k++)
            assert_that(log2(coarse[k].l2 / fine[k].l2) > rates[i / 4][k], "%s: phi%d at rate %g",
                        setup, k, log2(coarse[k].l2 / fine[k].l2));
    }
}

/* Of the norms of the first so many fields. */
static void check_fourth_order(const char *setup, int n, int fields)
{
    double errors[2][FIELDS];
    for (int i = 0; i < 2; i++) {
        const Settings settings =
            settings_from("boundary.source=exact, %s, grid.n=%d", setup, n << i);
        Run *run = finished_run(&settings);
        measure_errors(run);
        assert_int_equal(run->evolution.system.weight, 2);
        for (int k = 0; k < FIELDS; k++)
            errors[i][k] = run->snapshot.error[k].norms.l2;
        run_destroy(run);
    }
    for (int k = 0; k < fields; k++)
        assert_that(errors[0][k] > 13 * errors[1][k], "%s: phi%d at rate %g", setup, k,
                    log2(errors[0][k] / errors[1][k]));
}

/* At N = 400 the first case had the rate 2.9 in phi0, while RK4's stages were held to the exact
 * inflow. */
TEST(data_that_do_not_vanish_on_the_cylinder_converge)
{
#define ON_SCRI "gauge=0, time.end=1, data.type=formula, data.outside=formula"
    check_fourth_order(ON_SCRI ", data.phi2=exp(-r^2), order=1", 200, FIELDS);
    check_fourth_order(ON_SCRI ", data.phi2=exp(-r^2)", 50, FIELDS);
    check_fourth_order(ON_SCRI ", data.phi2=exp(-r), order=1", 50, 3);
    check_fourth_order(ON_SCRI ", data.phi2=exp(-r^3), l=3, order=1", 50, 2);
}

/* The figures are the model's again. */
TEST(a_wave_crosses_the_whole_cylinder)
{
#define CROSSING                                                                                   \
    "time.end=1, grid.weight=2, data.type=wave, data.strain=exp(-4*(u+2)^2) + exp(-4*(u-2)^2) + "  \
    "(1 + erf(2*(u+2)))/2"
    static const struct {
        const char *setup;
        double model;
    } rows[] = {{"order=1", 6.8e-3},
                {"order=2", 2.2e-3},
                {"order=1, gauge=0", 1.8e-2},
                {"order=2, gauge=0", 6.5e-3}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_near(error_of(CROSSING ", %s", rows[i].setup) / rows[i].model, 1, 0.05);
    check_fourth_order(CROSSING ", order=1, time.start=-1", 200, FIELDS);
    check_fourth_order(CROSSING ", order=1, time.start=-1, gauge=0", 100, FIELDS);
}

static Settings random_settings(gsl_rng *random)
{
    static const double gauges[] = {0, 1e-6, 1e-3, 0.1, 0.5, 1, 1, 3};
    static const char *const data[] = {
        "bump",
        "regular",
        "pulse, data.center=1.3, data.width=1.2", /* wide, for coarse grids to resolve */
        "pulse, data.center=1.3, data.width=1.2, data.direction=out",
        "formula, data.phi2=r^5*(1-r)^8, data.odd=sin(pi*r)^10",
        "formula, data.phi2=mu^3*r^4*cos(3*r), data.outside=formula"};
    const double gauge = gauges[pick(random, COUNT_OF(gauges))];
    const int l = 2 + pick(random, pick(random, 3) ? 3 : 10);
    const char *type = data[pick(random, l > 4 ? 4 : COUNT_OF(data))];
    const int operator_type = pick(random, OPERATOR_COUNT);
    const int order = 1 + pick(random, 2);
    const int stepper = pick(random, 2) ? STEPPER_RK4 : pick(random, STEPPER_COUNT);
    const int boundary = pick(random, BOUNDARY_COUNT);
    Settings settings =
        settings_from("gauge=%g, l=%d, data.type=%s, grid.operator=%s, order=%d, time.stepper=%s, "
                      "time.tolerance=1e-13, "
                      "boundary.type=%s, boundary.source=exact, grid.weight=2, grid.n=%d",
                      gauge, l, type, operator_names[operator_type], order, stepper_names[stepper],
                      boundary_names[boundary], operator_type == OPERATOR_LOBATTO ? 20 : 60);
    const double share = gsl_rng_uniform(random);
    const double ends[] = {0.5 + share / 2, 1, 1 + 0.9 * gauge * share, 1 + 0.9 * gauge * share};
    settings.end = fmin(ends[pick(random, COUNT_OF(ends))], problem_latest_time(&settings.problem));
    return settings;
}

TEST(the_error_falls_for_random_problems_on_both_sides_of_t_1)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, 1982);
    for (int trial = 0; trial < 100; trial++) {
        Settings settings = random_settings(random);
        const double coarse = largest_true_error(&settings);
        settings.problem.intervals *= 2;
        const double fine = largest_true_error(&settings);
        /* The slowest is diag2 on null infinity. Below 1e-9 the adaptive steps have their say. */
        assert_that(fine < coarse / 2 || fine < 1e-9, "%s, to %.9g: %g, then %g",
                    settings.description, settings.end, coarse, fine);
    }
    gsl_rng_free(random);
}

/* An instability of the moving grid grows with N. Each case takes seconds, so only THOROUGH=1 in
 * the environment runs more than two. */
TEST(nothing_grows_up_to_the_latest_time_on_a_fine_grid)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, 2013);
    const bool thorough = getenv("THOROUGH") != NULL;
    for (int done = 0; done < (thorough ? 40 : 2);) {
        Settings settings = random_settings(random);
        Problem *problem = &settings.problem;
        const bool quick = problem->gauge == 1 && problem->operator_type == OPERATOR_FULL4 &&
                           problem->order == 1 + done;
        if (problem->operator_type == OPERATOR_LOBATTO || problem->stepper != STEPPER_RK4 ||
            !(thorough || quick))
            continue;
        settings.end = problem_latest_time(problem);
        problem->intervals = 400;
        const double coarse = largest_true_error(&settings);
        problem->intervals = 3200;
        const double fine = largest_true_error(&settings);
        /* At second order and n = 1e-6, rounding alone gets to 1.4e-8 in phi4. */
        assert_that(fine < coarse / 8 || fine < 3e-8, "%s: %g, then %g", settings.description,
                    coarse, fine);
        done++;
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_are_those_of_the_model),
        cmocka_unit_test(the_weight_keeps_fourth_order_at_the_top_of_the_cylinder),
        cmocka_unit_test(one_slice_is_all_of_null_infinity),
        cmocka_unit_test(every_stepper_gets_phi4_on_null_infinity),
        cmocka_unit_test(beside_an_infinite_phi4_the_other_fields_converge),
        cmocka_unit_test(data_that_do_not_vanish_on_the_cylinder_converge),
        cmocka_unit_test(a_wave_crosses_the_whole_cylinder),
        cmocka_unit_test(the_error_falls_for_random_problems_on_both_sides_of_t_1),
        cmocka_unit_test(nothing_grows_up_to_the_latest_time_on_a_fine_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
