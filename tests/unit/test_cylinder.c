/* The terms on the cylinder and their verdicts, against how the fields really behave. */
#include "support.h"

#include "analysis/cylinder_text.h"
#include "base/array.h"
#include "exact/solution_parts.h"

#include <gsl/gsl_math.h>
#include <string.h>

PRINTF_LIKE(2, 3) static Solution *solve(Reach reach, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    const Problem problem =
        settings_from("data.type=formula, data.outside=formula, %s", text).problem;
    Error error;
    Solution *solution = problem_solution(&problem, reach, &error);
    assert_non_null(solution);
    return solution;
}

/* The difference of that order of psi4 towards null infinity, over the step to that power. */
static double derivative_towards_scri(const Solution *solution, int order, double step)
{
    double sum = 0;
    double weight = 1;
    for (int i = 0; i <= order; i++) {
        double psi[FIELDS];
        solution_psi(solution, 0, step * (i + 1), 1, psi);
        sum += weight * psi[4];
        weight *= -(double)(order - i) / (i + 1);
    }
    return sum / gsl_pow_int(step, order);
}

/* Half the cases have no singular term, and the others have one, and any after it. */
static int random_polynomials(gsl_rng *random, int l, char text[FREE_COUNT][200])
{
    const int first = pick(random, 2) ? pick(random, min_int(l, 4) + 1) : INT32_MAX;
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        text_copy(text[which], sizeof text[which], "mu^3*(0");
        for (int p = 0; p <= 6; p++) {
            const bool singular = p <= l && (l + p + (which == FREE_ODD)) % 2 == 1;
            if (singular ? p == first || (p > first && pick(random, 2)) : pick(random, 3) > 0)
                text_append(text[which], sizeof text[which], "%+.3f*r^%d",
                            (0.5 + gsl_rng_uniform(random)) * (pick(random, 2) ? 1 : -1), p);
        }
        text_append(text[which], sizeof text[which], ")");
    }
    return first;
}

/* If the first singular power is p, then psi4 holds a^(p-2) and a logarithm. So for p >= 2 its
 * derivative of order p - 1 is the first to grow like 1/a. The closed forms are held to Riemann's
 * integral of the whole data, which knows nothing of them. */
TEST(the_verdict_is_how_phi4_behaves)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 60; i++) {
        const int l = 2 + pick(random, 6);
        char text[FREE_COUNT][200];
        const int first = random_polynomials(random, l, text);
        Solution *solution = solve(REACH_ALL, "l=%d, gauge=%d, data.phi2=%s, data.odd=%s", l,
                                   pick(random, 2) ? 7 : pick(random, 2), text[0], text[1]);
        const CylinderEnd *future = &solution_cylinder(solution)->ends[END_FUTURE];
        assert_int_equal(future->smooth, first <= l ? VERDICT_NO : VERDICT_YES);
        assert_true(first > l || future->culprit.power == first);

        const int order = first <= l ? max_int(first - 1, 1) : 3;
        double at[3];
        for (int n = 0; n < 3; n++)
            at[n] = derivative_towards_scri(solution, order,
                                            ldexp(first <= 2   ? 1e-5
                                                  : first == 3 ? 1e-4
                                                               : 4e-4,
                                                  -n));
        const double growth = (at[2] - at[1]) / (at[1] - at[0]);
        assert_that(first > l ? fabs(at[2] - at[0]) < 0.1 * fabs(at[0]) + 1
                              : fabs(growth / ldexp(8, -min_int(first, 2)) - 1) < 0.2,
                    "l = %d, %s, %s: %g, %g, %g", l, text[0], text[1], at[0], at[1], at[2]);

        double psi[FIELDS];
        double integral[FIELDS];
        solution_psi(solution, 0, 0, 1, psi);
        for (int k = 0; k < FIELDS; k++)
            assert_int_equal(isfinite(psi[k]) != 0, k - 2 < first);
        const double a = 0.02 + 1.5 * gsl_rng_uniform(random);
        solution_psi(solution, 0, a, 0.8, psi);
        riemann_at(&solution->sum.riemann, superposition_table(&solution->sum, 0), SPACE_CONFORMAL,
                   a, 0.8, integral);
        for (int k = 0; k < FIELDS; k++)
            assert_near(psi[k], integral[k], 1e-11 * size_of(psi));
        solution_destroy(solution);
    }
    gsl_rng_free(random);
}

TEST(a_quadrupole_moment_keeps_its_digits_up_to_null_infinity)
{
    Solution *solution = solve(REACH_GRID, "gauge=0, data.phi2=1, data.odd=r");
    for (int digits = 1; digits <= 16; digits++) {
        const double t = 1 - pow(10, -digits);
        double phi[FIELDS];
        solution_at(solution, t, 0.5, phi);
        assert_near(phi[4], -sqrt(6) * gsl_pow_2(1 + t) / 2 - 0.5 * gsl_pow_3(1 + t), 1e-14);
    }
    solution_destroy(solution);
}

TEST(a_fractional_power_has_its_limit)
{
    Solution *solution = solve(REACH_GRID, "gauge=0, data.phi2=r^2.1");
    double phi[FIELDS];
    solution_at(solution, 1, 0.5, phi);
    assert_near(phi[4], 0.718325438, 1e-9);
    solution_destroy(solution);

    /* Along null infinity, (p - k + 1) F_(k+1) = c F_k. */
    static const double powers[] = {0.05, 0.5, 1.01, 1.7, 2.001, 2.9};
    for (size_t i = 0; i < 2 * COUNT_OF(powers); i++) {
        const double p = powers[i / 2];
        solution = solve(REACH_GRID, "gauge=0, l=%d, data.phi2=r^%g, data.odd=0.3*r^%g",
                         i % 2 ? 21 : 2, p, p);
        const Mode *mode = &solution_data(solution)->mode;
        solution_at(solution, 1, 0.5, phi);
        for (int k = 0; k < 4; k++) {
            if (p > k - 1)
                assert_near((p - k + 1) * phi[k + 1] / (k % 3 ? mode->alpha0 : mode->alpha2),
                            phi[k], 1e-11 * size_of(phi));
            else
                assert_true(isinf(phi[k + 1]));
        }
        solution_destroy(solution);
    }
}

TEST(the_profiles_are_the_closed_forms)
{
    enum { COUNT = 41 };
    for (int i = 0; i < 9; i++) {
        Solution *solution = solve(REACH_GRID, "gauge=0, l=%d, data.phi2=r^%d, data.odd=-0.4*r^%d",
                                   2 + i / 3 * 3, i % 3, i % 3);
        const Cylinder *cylinder = solution_cylinder(solution);
        double values[FIELDS * COUNT];
        cylinder_profile(&cylinder->mode, &cylinder->terms[0], COUNT, values);
        for (int n = 0; n < COUNT; n++) {
            double phi[FIELDS];
            solution_at(solution, (2.0 * n + 1) / COUNT - 1, 1, phi);
            for (int k = 0; k < FIELDS; k++)
                assert_near(values[k * COUNT + n], phi[k], 1e-6 * size_of(phi));
        }
        solution_destroy(solution);
    }
}

TEST(the_verdicts_name_the_term_and_the_falloff)
{
    static const char *const cases[][2] = {
        {"data.phi2=mu^3*exp(-r^2)", "is smooth on scri- and scri+"},
        {"data.phi2=exp(-r^2)",
         "the term 3 r^1 in phi2/mu^3 is singular, and Psi0 falls like R^-4 on"},
        {"data.phi2=mu^3*exp(-r^2), l=3",
         "1 r^0 in phi2/mu^3 is singular, and Psi0 falls like R^-3 on"},
        {"data.phi2=0, data.odd=sin(r)^2",
         "1 r^2 in odd/mu^3 is singular, and Psi0 falls like R^-5 ln R on"},
        {"data.phi2=r^3, l=4", "falls like R^-5, then R^-6 ln R on"},
        {"data.phi2=r^2+r^40.5, gauge=0",
         "1 r^40.5 in phi2/mu^3 is singular, and Psi0 falls like R^-5, then R^-43.5"},
        {"data.phi2=r^3*log(r)",
         "-1 r^3 ln(1/r) in phi2/mu^3 is singular, and Psi0 falls like R^-5, then R^-6 ln R on"},
        {"data.phi2=cos(r)+r^99.5, gauge=0", "cannot be told"},
        {"data.phi2=cos(r), gauge=0, l=100",
         "cannot be told: the terms are regular as far as they are known, below r^32"},
        {"data.phi2=r^3/log(r/3)", "cannot be told"},
        /* What is only rounding is no alarm. */
        {"data.phi2=mu^3*exp(-r^2), gauge=100, l=20", "is smooth"},
        {"data.phi2=cos(r)/(1+0.1*r)^3, gauge=0.1, l=4", "is smooth"},
        {"data.phi2=mu^3*(cos(r+0.3)*cos(0.3)+sin(r+0.3)*sin(0.3)), l=6", "is smooth"},
        {"data.phi2=mu^3*sin(pi*(1-r))^2, data.odd=mu^3*sin(pi*(1-r))", "is smooth"},
        {"data.phi2=mu^3*(1+(0.1+0.2-0.3)*r)", "is smooth"},
        {"data.phi2=exp(-((r-0.5)/0.05)^2)", "is smooth"},
        {"data.phi2=exp(-1/r)*sin(1/r), l=1000", "is smooth"},
        {"data.phi2=mu^3*(1+1e-13*r)", "1e-13 r^1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve(REACH_GRID, "%s", cases[i][0]);
        const Advice verdict = cylinder_verdict_text(solution_cylinder(solution));
        assert_that(strstr(verdict.text, cases[i][1]), "%s: %s", cases[i][0], verdict.text);
        solution_destroy(solution);
    }
}

/* The constant is the slope of R^5 Psi_0 in 1/R. */
TEST(the_charges_and_constants_are_those_of_the_field)
{
    Solution *solution =
        solve(REACH_ALL, "data.phi2=mu^3*(0.7+0.2*r^2+1.3*r^3), data.odd=mu^3*(0.4*r-0.9*r^3)");
    const CylinderEnd *ends = solution_cylinder(solution)->ends;
    double near[FIELDS];
    double far[FIELDS];
    solution_at_radius(solution, -2, 1e7, near);
    solution_outgoing(solution, -2, far);
    assert_near((near[0] - far[0]) * 1e7, ends[END_FUTURE].newman_penrose, 1e-5);
    assert_near(ends[END_PAST].newman_penrose - ends[END_FUTURE].newman_penrose, -0.45, 1e-14);
    solution_destroy(solution);

    for (int l = 2; l < 6; l++) {
        solution =
            solve(REACH_GRID, "l=%d, data.phi2=%d*mu^3, data.odd=%d*mu^3", l, 1 - l % 2, l % 2);
        ends = solution_cylinder(solution)->ends;
        solution_at(solution, 1, 0, far);
        assert_near(ends[END_FUTURE].charge, far[2], 1e-13);
        assert_near(ends[END_PAST].charge, l % 2 ? -far[2] : far[2], 1e-13);
        solution_destroy(solution);
    }
}

TEST(the_centre_is_judged_by_the_power)
{
    static const struct {
        const char *phi2;
        bool regular;
    } cases[] = {{"mu^3*r^2/(100+r^2)^2.5", true},
                 {"mu^3*r^2/(1+100*r)^3", false},
                 {"r^2/(1+r^2)^2.5", false},
                 {"mu^3*log(2+r)/(1+r)^3", false},
                 {"exp(-r)*sin(r)", true},
                 {"mu^3*(1-r/sqrt(1+r^2))", false},
                 {"mu^3*exp(-(12-6/r)^2)*r^2", true},
                 {"sin(pi*r)^16", false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve(REACH_ALL, "data.phi2=%s", cases[i].phi2);
        assert_that(solution_has_regular_centre(solution) == cases[i].regular, "%s", cases[i].phi2);
        solution_destroy(solution);
    }
}

/* Each column along null infinity is the derivative of the one before, through u = 0 as well. */
TEST(the_waveform_passes_the_light_cone_of_the_centre)
{
    static const char *const cases[] = {"mu^3*r^2/(1+r^2)^2.5",
                                        "mu^3*exp(-r^2), data.odd=mu^3*r/(1+r^2)^3"};
    static const double times[] = {-3, -1e-3, 0, 1e-3, 0.4, 7};
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(times); i++) {
        Solution *solution = solve(REACH_ALL, "data.phi2=%s", cases[i / COUNT_OF(times)]);
        const double u = times[i % COUNT_OF(times)];
        double weyl[3][FIELDS];
        for (int n = 0; n < 3; n++)
            solution_outgoing(solution, u + (n - 1) * 1e-5, weyl[n]);
        for (int j = 0; j < 4; j++)
            assert_near((weyl[2][j] - weyl[0][j]) / 2e-5,
                        -(j % 3 ? sqrt(6) : 2) / 2 * weyl[1][j + 1], 1e-8);
        assert_true(u != 0 || i > COUNT_OF(times) || fabs(weyl[1][4]) < 1e-13);
        solution_destroy(solution);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_verdict_is_how_phi4_behaves),
        cmocka_unit_test(a_quadrupole_moment_keeps_its_digits_up_to_null_infinity),
        cmocka_unit_test(a_fractional_power_has_its_limit),
        cmocka_unit_test(the_profiles_are_the_closed_forms),
        cmocka_unit_test(the_verdicts_name_the_term_and_the_falloff),
        cmocka_unit_test(the_charges_and_constants_are_those_of_the_field),
        cmocka_unit_test(the_centre_is_judged_by_the_power),
        cmocka_unit_test(the_waveform_passes_the_light_cone_of_the_centre),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
