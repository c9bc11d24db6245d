#include "support.h"

#include "analysis/history.h"
#include "base/array.h"

#include <string.h>

static void assert_same_fields(const Snapshot *a, const Snapshot *b)
{
    assert_true(a->t == b->t && a->points == b->points);
    for (int k = 0; k < FIELDS; k++)
        assert_memory_equal(a->phi[k].values, b->phi[k].values, a->points * sizeof(double));
}

TEST(every_instruction_set_gives_the_same_bits)
{
    static const char *const cases[] = {"order=2", "order=1, time.end=1.2", "order=2, time.end=1.2",
                                        "gauge=horizontal, time.end=0.5"};
    for (Operator type = 0; type < OPERATOR_COUNT; type++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            if (i == 2 && (type == OPERATOR_DIAG6 || type == OPERATOR_FULL6 ||
                           type == OPERATOR_RESTRICTED4_OPT))
                continue;
            Settings settings =
                settings_from("%s, l=3, grid.operator=%s, grid.n=%d", cases[i],
                              operator_names[type], type == OPERATOR_LOBATTO ? 18 : 45);
            settings.problem.simd = SIMD_NONE;
            Run *scalar = finished_run(&settings);
            for (Simd simd = SIMD_BASELINE; simd < SIMD_COUNT && simd_supported(simd); simd++) {
                settings.problem.simd = simd;
                Run *vector = finished_run(&settings);
                assert_same_fields(&scalar->snapshot, &vector->snapshot);
                run_destroy(vector);
            }
            run_destroy(scalar);
        }
    }
}

/* Sizes around the end of a tile, where the last cut moves. */
TEST(tiles_do_not_change_the_result)
{
    for (int n = 254; n < 290; n++) {
        const Settings settings = settings_from(
            "data.type=regular, grid.n=%d, order=%d, %s, grid.operator=%s", n, 1 + n % 2,
            n % 5 ? "time.end=0.01" : "time.end=1.01", n % 3 ? "diag8" : "full4");
        Run *tiled = finished_run(&settings);
        Error error;
        Run *whole = run_of(&tiled->evolution.problem, 0);
        whole->evolution.system.tiling.tile = 1024;
        assert_true(run_reach(whole, settings.end, &error));
        assert_same_fields(&tiled->snapshot, &whole->snapshot);
        run_destroy(tiled);
        run_destroy(whole);
    }
}

TEST(a_state_does_not_depend_on_the_way_there)
{
    static const double times[] = {0.31, 1.4, 0, 1, 0.9999, 1.0001, 0.31, 0.3101, 1.2, 0.77};
    static const size_t budgets[] = {0, 20000, 1 << 20}; /* none, thinned often, ample */
    for (StepperType stepper = 0; stepper < STEPPER_COUNT; stepper++) {
        Settings settings = settings_from(
            "order=%d, boundary.source=exact, grid.n=60, grid.weight=2, time.stepper=%s",
            1 + (int)stepper % 2, stepper_names[stepper]);
        for (size_t b = 0; b < COUNT_OF(budgets); b++) {
            Error error;
            Run *wandering = run_of(&settings.problem, budgets[b]);
            for (size_t i = 0; i < COUNT_OF(times); i++) {
                settings.end = times[i];
                Run *direct = finished_run(&settings);
                assert_true(run_reach(wandering, times[i], &error));
                assert_same_fields(&wandering->snapshot, &direct->snapshot);
                run_destroy(direct);
            }
            run_destroy(wandering);
        }
    }
}

TEST(rk4_converges_at_fourth_order_in_time)
{
    const char *base = "data.type=regular, l=4, grid.operator=lobatto, grid.n=24, time.end=0.5";
    const Settings coarse = settings_from("%s, time.cfl=1", base);
    const Settings fine = settings_from("%s, time.cfl=0.5", base);
    assert_near(log2(worst_error(&coarse, NULL) / worst_error(&fine, NULL)), 4, 0.2);
}

TEST(adaptive_steppers_follow_their_tolerance)
{
    static const char *const cases[] = {"order=2", "order=1", "gauge=horizontal, time.end=0.9"};
    for (StepperType stepper = STEPPER_RKF45; stepper < STEPPER_COUNT; stepper++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            const char *format = "data.type=regular, grid.operator=lobatto, grid.n=28";
            const Settings loose = settings_from("%s, %s, time.stepper=%s, time.tolerance=1e-5",
                                                 format, cases[i], stepper_names[stepper]);
            const Settings tight = settings_from("%s, %s, time.stepper=%s, time.tolerance=1e-12",
                                                 format, cases[i], stepper_names[stepper]);
            const double error = worst_error(&tight, NULL);
            assert_that(error < 1e-9 && error < worst_error(&loose, NULL), "%s: %g",
                        tight.description, error);
        }
    }
}

TEST(a_failed_run_names_the_cause_and_can_go_back)
{
    Settings settings = settings_from("time.cfl=5, grid.n=2000, grid.weight=0");
    Error error;
    Run *run = run_of(&settings.problem, 1 << 20);
    assert_false(run_reach(run, 1, &error));
    assert_int_equal(error.status, STATUS_FAILED);
    assert_non_null(strstr(error.text, "non-finite by t = 0."));
    assert_non_null(strstr(error.text, "time.cfl = 5"));

    settings.end = run->last_good_time;
    assert_true(settings.end > 0 && run_reach(run, settings.end, &error));
    Run *direct = finished_run(&settings);
    assert_same_fields(&run->snapshot, &direct->snapshot);
    run_destroy(direct);
    run_destroy(run);
}

/* GSL reports success for a right-hand side that gives NaN. */
TEST(adaptive_steppers_stop_on_overflow)
{
    for (StepperType stepper = STEPPER_RKF45; stepper < STEPPER_COUNT; stepper++) {
        const Settings settings = settings_from(
            "data.type=formula, data.phi2=1e277*(1-r)^4, grid.n=20, grid.weight=0, time.stepper=%s",
            stepper_names[stepper]);
        Error error;
        Run *run = run_of(&settings.problem, 0);
        assert_false(run_reach(run, 1, &error));
        assert_non_null(strstr(error.text, "likely cause"));
        assert_true(run_reach(run, run->last_good_time, &error));
        run_destroy(run);
    }
}

TEST(the_radiation_field_is_the_closed_form_on_null_infinity)
{
    for (int halves = 1; halves <= 4; halves *= 2) {
        const double gauge = halves / 2.0;
        const Settings settings = settings_from(
            "order=1, data.type=pulse, grid.n=400, gauge=%g, time.end=%g", gauge, 1 + 0.6 * gauge);
        Run *run = finished_run(&settings);
        Radiation radiation;
        Error error;
        assert_true(run_radiation(run, &run->snapshot, &radiation, &error));
        assert_true(radiation.count > 500 && radiation.t[0] == 1);
        for (size_t i = 0; i < radiation.count; i++) {
            assert_near(radiation.t[i], 1 + gauge * radiation.r[i], 1e-14);
            assert_near(radiation.phi[0][i],
                        data_exact(run_data(run), radiation.t[i], radiation.r[i]).phi[0], 2e-5);
        }
        radiation_free(&radiation);
        run_destroy(run);
    }
}

TEST(the_history_shows_phi4_linear_in_the_logarithm)
{
    const Settings settings =
        settings_from("data.type=logarithmic, gauge=horizontal, order=1, grid.n=100");
    Run *run = run_of(&settings.problem, 0); /* which lends its solution */
    History *history = history_create(run_solution(run), &settings.problem,
                                      (Timeline){0, 0.999999, true}, HISTORY_OF_RUN);
    while (!history->done)
        history_extend(history);
    assert_int_equal(history->count, HISTORY_MARKS);
    /* For l = 2 the closed form has phi4 -> -(3/2) r^2 ln(1-t) + const. */
    for (size_t mark = HISTORY_MARKS - 8; mark < HISTORY_MARKS; mark++) {
        const double rise =
            history_value(history, 4, mark, 0.8) - history_value(history, 4, mark - 1, 0.8);
        assert_near(rise / log((1 - history->t[mark - 1]) / (1 - history->t[mark])), 1.5 * 0.64,
                    5e-3);
    }
    history_destroy(history);
    run_destroy(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
        cmocka_unit_test(tiles_do_not_change_the_result),
        cmocka_unit_test(a_state_does_not_depend_on_the_way_there),
        cmocka_unit_test(rk4_converges_at_fourth_order_in_time),
        cmocka_unit_test(adaptive_steppers_follow_their_tolerance),
        cmocka_unit_test(a_failed_run_names_the_cause_and_can_go_back),
        cmocka_unit_test(adaptive_steppers_stop_on_overflow),
        cmocka_unit_test(the_radiation_field_is_the_closed_form_on_null_infinity),
        cmocka_unit_test(the_history_shows_phi4_linear_in_the_logarithm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
