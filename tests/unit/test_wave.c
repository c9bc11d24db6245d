/* Waves with a given strain, against independent values, Riemann's integral and closed forms. */
#include "support.h"

#include "base/array.h"
#include "exact/solution_parts.h"
#include "physics/wave.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

static Solution *solve(int l, const char *strain)
{
    const Problem problem =
        settings_from("l=%d, data.type=wave, data.strain=%s", l, strain).problem;
    Error error;
    Solution *solution = problem_solution(&problem, REACH_ALL, &error);
    assert_that(solution, "%s: %s", strain, error.text);
    return solution;
}

/* Compares as psi, in which all five fields count alike. With `singly`, each scalar is instead held
 * against its own value, since the largest would hide the others. Returns the number of rows. */
static int check_values(const char *path, double tolerance, bool singly)
{
    FILE *file = open_source(path);
    char row[512];
    char setup[128] = "?";
    Solution *solution = NULL;
    int rows = 0;
    while (fgets(row, sizeof row, file)) {
        if (row[0] == '#' || row[0] == 'l')
            continue;
        char *strain = strchr(row, ',') + 1;
        char *end = strchr(strain, ',');
        *end = '\0';
        if (strcmp(row, setup) != 0) {
            solution_destroy(solution);
            solution = solve((int)strtol(row, NULL, 10), strain);
            text_copy(setup, sizeof setup, row);
        }
        double number[2 + FIELDS];
        for (int i = 0; i < 2 + FIELDS; i++)
            number[i] = strtod(end + 1, &end);
        double known[FIELDS];
        double psi[FIELDS];
        physical_to_psi(1 / number[1], -1 / number[0], number + 2, known);
        solution_psi(solution, 0, 1 / number[1], -1 / number[0], psi);
        for (int k = 0; k < FIELDS; k++)
            assert_that(fabs(psi[k] - known[k]) <
                            tolerance * (singly ? fabs(known[k]) : fmax(size_of(known), 1)),
                        "%s at %g, %g: psi%d is %.15g, not %.15g", row, number[0], number[1], k,
                        psi[k], known[k]);
        rows++;
    }
    solution_destroy(solution);
    fclose(file);
    return rows;
}

TEST(it_matches_values_of_forty_digits)
{
    assert_int_equal(check_values("tests/data/wave-values.csv", 1e-11, false), 54);
    assert_int_equal(check_values("tests/data/wave-values-high-l.csv", 1e-10, false), 8);
}

/* The scalars differ by up to eleven orders here, and the phase of the strain rounds at 3e-13. */
TEST(a_train_of_many_cycles_keeps_its_smallest_scalars)
{
    assert_int_equal(check_values("tests/data/wave-values-cycles.csv", 1e-8, true), 32);
}

TEST(the_derivative_is_the_wave_of_the_news)
{
    static const double events[][2] = {{-2.7, 40}, {-30, 11}, {-3.5, -2.25}, {-1, 1}};
    for (int l = 2; l <= 20; l += 18) {
        Solution *wave = solve(l, "(1+sin(300*u))*exp(-(u+3)^2)");
        Solution *news = solve(l, "(300*cos(300*u)-2*(u+3)*(1+sin(300*u)))*exp(-(u+3)^2)");
        for (size_t e = 0; e < COUNT_OF(events); e++) {
            double derivative[FIELDS];
            double known[FIELDS];
            wave_at(solution_data(wave)->wave, true, events[e][0], events[e][1], derivative);
            wave_at(solution_data(news)->wave, false, events[e][0], events[e][1], known);
            for (int j = 0; j < FIELDS; j++)
                assert_near(derivative[j], known[j], 1e-10 * (fabs(known[j]) + 300));
        }
        solution_destroy(wave);
        solution_destroy(news);
    }
}

/* At l = 2 Psi_2 at the centre is -sqrt(6) h'''/15. */
TEST(the_centre_keeps_its_digits)
{
    Solution *solution = solve(2, "exp(-4*(u+2)^2)");
    for (int octave = 20; octave <= 50; octave += 10) {
        const double radius = ldexp(1, -octave);
        double amplitude[FIELDS];
        wave_at(solution_data(solution)->wave, false, -2.25 - radius, -2.25 + radius, amplitude);
        assert_near(amplitude[2] / gsl_pow_3(radius), -sqrt(6) * (8 - 48) * exp(-0.25) / 15, 1e-10);
    }
    solution_destroy(solution);
}

TEST(every_instruction_set_gives_the_same_bits)
{
    static const WaveIntegrand *const integrands[SIMD_COUNT] = SIMD_VARIANTS(&wave_integrand);
    for (int l = 2; l <= 22; l += 10) {
        Solution *solution = solve(l, "tanh(u)+sin(30*u)*exp(-(u+3)^2)");
        Wave *wave = solution_data(solution)->wave;
        for (int step = -6; step < 6; step++) {
            double first[FIELDS];
            for (Simd simd = SIMD_NONE; simd < SIMD_COUNT && simd_supported(simd); simd++) {
                double amplitude[FIELDS];
                wave->integrand = integrands[simd];
                wave_at(wave, false, -3.1, -3.1 + pow(3, step),
                        simd == SIMD_NONE ? first : amplitude);
                if (simd != SIMD_NONE)
                    assert_memory_equal(amplitude, first, sizeof first);
            }
        }
        solution_destroy(solution);
    }
}

TEST(ten_thousand_cycles_are_taken)
{
    Solution *solution = solve(2, "sin(10000*u)*exp(-(u+3)^2)");
    double weyl[FIELDS];
    solution_outgoing(solution, -3, weyl);
    assert_near(weyl[4] / (1e8 + 2), sin(30000), 1e-10);
    solution_destroy(solution);
}

/* Thousands of faint cycles in one octave are neither noise nor a kink. At l = 2, R^5 Psi_0 is 3/2
 * of the second integral of h, which repeated integration by parts gives as a series in 1/300. */
TEST(a_tail_that_swings_is_followed)
{
    Solution *solution = solve(2, "sin(300*u)/(1+u^2)^3");
    for (int step = 0; step < 6; step++) {
        const double u = 4 * pow(3, step);
        const double g = gsl_pow_int(1 + u * u, -3);
        const double slope = -6 * u * g / (1 + u * u);
        const double bend = (42 * u * u - 6) * g / gsl_pow_2(1 + u * u);
        double weyl[FIELDS];
        solution_outgoing(solution, u, weyl);
        assert_near(weyl[4], (bend - 9e4 * g) * sin(300 * u) + 600 * slope * cos(300 * u), 1e-9);
        assert_near(weyl[0],
                    -1.5 / 9e4 * ((g - 3 * bend / 9e4) * sin(300 * u) + slope / 150 * cos(300 * u)),
                    1e-11);
    }
    solution_destroy(solution);
}

TEST(it_is_riemanns_integral_of_its_own_data)
{
    static const char *const strains[] = {"exp(-4*(u+2)^2)", "(1+tanh(u))/2", "u/(1+u^2)",
                                          "(1+u^2)^-1.3"};
    static const double events[][2] = {{-3, 2},  {-0.7, 40}, {-25, 0.6},
                                       {0.4, 3}, {-5, -0.3}, {1.5, 30}};
    for (size_t i = 0; i < 2 * COUNT_OF(strains); i++) {
        Solution *solution = solve(i % 2 ? 5 : 2, strains[i / 2]);
        Superposition sum = {0};
        assert_true(superposition_init(&sum, &solution->split, REACH_ALL));
        for (size_t e = 0; e < COUNT_OF(events); e++) {
            double direct[FIELDS];
            double integral[FIELDS];
            solution_psi(solution, 0, 1 / events[e][1], -1 / events[e][0], direct);
            superposition_at(&sum, 0, 1 / events[e][1], -1 / events[e][0], integral);
            for (int k = 0; k < FIELDS; k++)
                assert_that(fabs(direct[k] - integral[k]) <
                                1e-10 * fmax(size_of(direct), solution_size(solution)),
                            "%s, event %zu: psi%d is %.15g and %.15g", strains[i / 2], e, k,
                            direct[k], integral[k]);
        }
        superposition_free(&sum);
        solution_destroy(solution);
    }
}

TEST(null_infinity_has_the_strain)
{
    static const int modes[] = {2, 3, 16, 100};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        Solution *solution = solve(modes[i], "(1+tanh(u))/2");
        const Mode *mode = &solution_data(solution)->mode;
        for (int step = -8; step <= 8; step++) {
            const double u = step / 2.0;
            const double news = 0.5 / gsl_pow_2(cosh(u));
            double weyl[FIELDS];
            solution_outgoing(solution, u, weyl);
            assert_near(weyl[4], -2 * tanh(u) * news, 1e-12);
            assert_near(weyl[3] / mode->alpha2, -news / 2, 1e-12);
            assert_near(weyl[2] / (mode->alpha0 * mode->alpha2), (tanh(u) - 1) / 8, 1e-12);
            assert_near(solution_incoming_flux(solution, u), news * news / (16 * M_PI), 1e-12);
        }
        assert_near(solution_coulomb(solution, -INFINITY) / (mode->alpha0 * mode->alpha2), -0.25,
                    1e-13);
        solution_destroy(solution);
    }
}

/* The part of the strain beyond any table still counts. Along null infinity, R^5 Psi_0 is 3/2 of
 * the second integral of h from the future, at l = 2. */
TEST(a_slow_tail_is_summed_to_its_end)
{
    Solution *solution = solve(2, "(1+u^2)^-1.05");
    double weyl[FIELDS];
    solution_outgoing(solution, 0, weyl);
    assert_near(weyl[0], 1.5 * 10, 1e-10);
    solution_destroy(solution);
    solution = solve(2, "u*(1+u^2)^-1.05");
    solution_outgoing(solution, 0, weyl);
    assert_near(weyl[1], 1.5 * 10, 1e-10);
    assert_true(isinf(weyl[0]));
    solution_destroy(solution);
}

TEST(the_terms_on_the_cylinder_are_the_moments)
{
    Solution *burst = solve(2, "exp(-4*(u+2)^2)");
    Solution *step = solve(2, "(1+tanh(u))/2");
    Solution *smooth = solve(2, "u/(1+u^2)^2");
    assert_near(cylinder_term(solution_cylinder(burst), 1).odd, -0.75 * M_SQRTPI, 1e-13);
    assert_near(cylinder_term(solution_cylinder(burst), 2).even, -1.5 * sqrt(6 * M_PI), 1e-12);
    assert_near(cylinder_term(solution_cylinder(step), 0).even, sqrt(6) / 4, 1e-15);
    assert_near(solution_cylinder(smooth)->ends[END_FUTURE].newman_penrose, -15.0 / 8, 1e-12);
    solution_destroy(burst);
    solution_destroy(step);
    solution_destroy(smooth);
}

/* At l = 6 the term r^5 has Int u^4/cosh(u) du = 5 pi^5/16, and at l = 2 the term r has Int h du.
 */
TEST(faint_or_distant_parts_of_a_strain_leave_the_terms_told)
{
    Solution *slow = solve(6, "1/cosh(u)");
    Solution *ringing = solve(2, "exp(-0.3*u)*cos(u)/(1+exp(-u))");
    Solution *apart = solve(2, "exp(-u^2)+exp(-(u+3e3)^2)");
    assert_near(cylinder_term(solution_cylinder(slow), 5).odd,
                -sqrt(40) / 4 * 231 / 16 * 30 * 5 * pow(M_PI, 5) / 16, 1e-9);
    assert_near(cylinder_term(solution_cylinder(ringing), 1).odd,
                -3 * M_PI * sin(0.3 * M_PI) * cosh(M_PI) / (cosh(2 * M_PI) - cos(0.6 * M_PI)),
                1e-13);
    assert_near(cylinder_term(solution_cylinder(apart), 1).odd, -3 * M_SQRTPI, 1e-11);
    solution_destroy(slow);
    solution_destroy(ringing);
    solution_destroy(apart);
}

/* The series, with its logarithms and fractional powers, is to give the data at a small radius. And
 * judged as any data are, it is to give the verdicts of the tails. */
TEST(the_series_are_those_of_the_data)
{
    static const struct {
        const char *strain;
        double past, future; /* the first singular power at l = 2 and 3 */
    } cases[] = {{"u/(1+u^2)", 1, 1},
                 {"1/(1+(u-1)^2)", 2, 2},
                 {"(1-tanh(u))/2/(1+u^2)", 2, NAN},
                 {"(1+erf(u))*(1+u^2)^-0.7", NAN, 1.4},
                 {"atan(u)+exp(-(u-3)^2)", 1, 1},
                 {"(1+tanh(u))*u/(4+u^2)", NAN, 1},
                 {"1/cosh(u)+tanh(u/2)", NAN, NAN}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Solution *solution = solve(2 + (int)(i % 2), cases[i / 2].strain);
        const Data *data = solution_data(solution);
        const Series series[FREE_COUNT] = {wave_terms(data->wave, FREE_PHI2),
                                           wave_terms(data->wave, FREE_ODD)};
        const double r = 0.01;
        const FieldPoint point = data_psi(data, r);
        assert_near(series_sum(&series[FREE_PHI2], r).d[0], point.phi[2], 1e-12);
        assert_near(series_sum(&series[FREE_ODD], r).d[0], (point.phi[1] - point.phi[3]) / 2,
                    1e-12);

        const Cylinder as_data = cylinder_of(&data->mode, series, solution_size(solution), NULL);
        for (End end = 0; end < END_COUNT; end++) {
            const double power = end == END_PAST ? cases[i / 2].past : cases[i / 2].future;
            const CylinderEnd *ends[] = {&solution_cylinder(solution)->ends[end],
                                         &as_data.ends[end]};
            assert_int_equal(ends[0]->smooth, isnan(power) ? VERDICT_YES : VERDICT_NO);
            for (int j = 0; j < 2; j++)
                assert_that(isnan(power)
                                ? ends[j]->smooth != VERDICT_NO
                                : ends[j]->culprit.power == power && ends[j]->logs == ends[0]->logs,
                            "%s, l = %d, end %d: power %g", cases[i / 2].strain, data->mode.l, end,
                            ends[j]->culprit.power);
        }
        solution_destroy(solution);
    }
}

TEST(a_narrow_or_distant_burst_is_found)
{
    Solution *solution = solve(2, "exp(-u^2)+exp(-((u-1000)/0.01)^2)+1e-8*exp(-((u+3.3)/1e-4)^2)");
    double weyl[FIELDS];
    solution_outgoing(solution, 1000, weyl);
    assert_near(weyl[4] / 2e4, -1, 1e-9);
    solution_outgoing(solution, -3.3, weyl);
    assert_near(weyl[4], -2 + (4 * 3.3 * 3.3 - 2) * exp(-3.3 * 3.3), 1e-9);
    solution_destroy(solution);
}

TEST(a_bad_strain_is_refused_with_the_place)
{
    static const char *const cases[][2] = {{"1/(u-1.5)", "is not finite at u = 1.5"},
                                           {"1/u", "is not finite at u = 0"},
                                           {"1/cos(4*atan(u))", "is not finite at u = -0.414214"},
                                           {"exp(-abs(u))", "kink or too fine a detail at u = 0"},
                                           {"exp(-abs(u-0.3))", "at u = 0.3"},
                                           {"max(0,1-u^2)^2", "at u = -1"},
                                           {"exp(-u^2)*sqrt(u+2)", "is undefined at u = -2"},
                                           {"sin(u)", "no limit as u goes to +infinity"},
                                           {"exp(-u)", "no limit as u goes to -infinity"},
                                           {"u", "no limit"},
                                           {"sin(u)/u", "swings about it"},
                                           {"max(0,1-(u+5)^2)^2.5", "at u = -4"},
                                           {"exp(-u^2)*abs(u^2-2)^1.5", "at u = -1.41421"},
                                           {"exp(-u^2)+1e-6*exp(-abs(u-1))", "at u = 1"},
                                           {"1e12+exp(-u^2)", "constant part, 1e12,"},
                                           {"1e250*exp(-u^2)", "scale it down"},
                                           {"sin(1e6*u)*exp(-u^2)", "too many cycles"},
                                           {"sin(60*u)/(1+u^2)^2", "let it fall faster"},
                                           {"abs(u)/u", "at u = 0"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        DataOptions options = {.type = DATA_WAVE, .place = UNIT_PLACEMENT};
        text_copy(options.strain, sizeof options.strain, cases[i][0]);
        Error error = {STATUS_OK, ""};
        assert_that(!solution_create(&options, 2, 1, REACH_GRID, &error) &&
                        strstr(error.text, cases[i][1]),
                    "%s: %s", cases[i][0], error.text);
    }
}

TEST(an_awkward_strain_is_taken)
{
    static const char *const strains[] = {"0",
                                          "3",
                                          "max(0,1-u^2)^3",
                                          "max(0,1-10*(u+5.3)^2)^3",
                                          "max(0,1-1e4*(u+5.3)^2)^4",
                                          "max(0,1-(u+5)^2)^3.5",
                                          "900+exp(-u^2)",
                                          "sin(5*u)/u*exp(-u^2)",
                                          "(1-cos(u))/u^2/cosh(u)",
                                          "1/(1+exp(-20*u))",
                                          "sin(8*u)*exp(-u/3)/(1+exp(-4*u))",
                                          "u/sqrt(1+u^2)",
                                          "sin(u)/(1+u^2)^2",
                                          "sin(30*(u-4))/(1+(u-4)^2)^3",
                                          "exp(-u^2)+1e-9*sin(3*u)/cosh(u/3000)",
                                          "1e-21*exp(-(u/100)^2)*sin(u)",
                                          "log(1+u^2)/(1+u^2)",
                                          "1e3+exp(-u^2)",
                                          "exp(-u^2/50)*cos(u^2)",
                                          "exp(-1/max(0,1-u^2))",
                                          "exp(-exp(u))"};
    for (size_t i = 0; i < COUNT_OF(strains); i++) {
        Solution *solution = solve(2, strains[i]);
        const Formula *formula = solution_strain(solution)->formula;
        double worst = 0;
        double peak = 0;
        for (int step = -30; step <= 30; step++) {
            double weyl[FIELDS];
            solution_outgoing(solution, step / 7.3, weyl);
            const double known = formula_evaluate(formula, 0, step / 7.3).d[2];
            worst = fabs(weyl[4] - known) <= worst ? worst : fabs(weyl[4] - known);
            peak = fmax(peak, fabs(known));
        }
        assert_that(worst <= 1e-10 * peak, "%s is off by %g", strains[i], worst);
        solution_destroy(solution);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_matches_values_of_forty_digits),
        cmocka_unit_test(a_train_of_many_cycles_keeps_its_smallest_scalars),
        cmocka_unit_test(the_derivative_is_the_wave_of_the_news),
        cmocka_unit_test(the_centre_keeps_its_digits),
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
        cmocka_unit_test(ten_thousand_cycles_are_taken),
        cmocka_unit_test(a_tail_that_swings_is_followed),
        cmocka_unit_test(it_is_riemanns_integral_of_its_own_data),
        cmocka_unit_test(null_infinity_has_the_strain),
        cmocka_unit_test(a_slow_tail_is_summed_to_its_end),
        cmocka_unit_test(the_terms_on_the_cylinder_are_the_moments),
        cmocka_unit_test(faint_or_distant_parts_of_a_strain_leave_the_terms_told),
        cmocka_unit_test(the_series_are_those_of_the_data),
        cmocka_unit_test(a_narrow_or_distant_burst_is_found),
        cmocka_unit_test(a_bad_strain_is_refused_with_the_place),
        cmocka_unit_test(an_awkward_strain_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
