/* Riemann's integral against closed forms, independent values and conservation of energy. */
#include "support.h"

#include "base/array.h"
#include "exact/solution_parts.h"
#include "numerics/jacobi.h"
#include "numerics/lazy_chebyshev.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

PRINTF_LIKE(1, 2) static Solution *solve(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    const Problem problem = settings_from("%s", text).problem;
    Error error;
    Solution *solution = problem_solution(&problem, REACH_ALL, &error);
    assert_non_null(solution);
    return solution;
}

TEST(the_bump_matches_independent_values)
{
    FILE *file = open_source("tests/data/bump-values.csv");
    char row[512];
    int rows = 0;
    while (fgets(row, sizeof row, file)) {
        if (row[0] == '#' || row[0] == 'l')
            continue;
        double number[4 + FIELDS];
        char *end = NULL;
        for (int i = 0; i < 4 + FIELDS; i++)
            number[i] = strtod(end ? end + 1 : row, &end);
        Solution *solution = solve("l=%g, gauge=%g", number[0], number[1]);
        double phi[FIELDS];
        solution_at(solution, number[2], number[3], phi);
        for (int k = 0; k < FIELDS; k++)
            assert_near(phi[k], number[4 + k], 1e-11);
        solution_destroy(solution);
        rows++;
    }
    fclose(file);
    assert_int_equal(rows, 28);
}

/* Smooth data have wide pieces, so the kernel alone decides on the Gauss rules. The values are
 * hypergeometric functions, from mpmath. */
TEST(a_power_keeps_its_digits_at_every_l)
{
    static const struct {
        int l;
        double t;
        double phi[FIELDS];
    } cases[] = {
        {22,
         0.5,
         {0.0646861932773515, 0.23271221813906, -0.048840205609241, -0.724191198090524,
          -0.175769353806319}},
        {30,
         0.6,
         {-0.078815043240795, 0.0431253181145544, 0.340375429097602, -0.00508102225702512,
          -1.3649695749524}},
        {45,
         0.5,
         {0.0957205835322188, 0.189906793544789, -0.228586603588477, -0.630010597788808,
          0.547552163905002}},
        {60,
         0.4,
         {-0.0791512805378826, 0.281784044760787, 0.237423648241618, -0.618251185956825,
          -0.642732079305769}},
        {100,
         0.3,
         {0.0261519116885633, 0.38863160261545, -0.0121024681141115, -0.722776611074426,
          -0.0330075972353603}},
        {300,
         0.95,
         {-0.00021693824585554, 0.00495860148094176, 0.0110676863079327, -0.18896574329604,
          -0.483209883922177}},
        {1000,
         0.5,
         {-0.00147209686213631, -0.240413028332676, 0.00105218540795136, 0.721251704914541,
          0.00405236131752373}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("l=%d, gauge=0, data.type=formula, data.outside=formula, "
                                   "data.phi2=r^3, data.odd=r^3",
                                   cases[i].l);
        double phi[FIELDS];
        solution_at(solution, cases[i].t, 0.75, phi);
        for (int k = 0; k < FIELDS; k++)
            assert_near(phi[k], cases[i].phi[k], 3e-14 * cases[i].l);
        solution_destroy(solution);
    }
}

/* The size is that of the data on which the point depends, or of the field if that is larger. */
static void check_closed_form(const char *setup)
{
    static const double times[] = {0, 0.01, 0.3, 0.7, 0.99, 0.999999, 1};
    Solution *solution = solve("gauge=0, data.type=%s", setup);
    const Data *closed = solution_data(solution);
    for (size_t i = 0; i < COUNT_OF(times) * 10; i++) {
        const double t = times[i / 10];
        const double r = 0.1 * (double)(1 + i % 10) - 0.003;
        const FieldPoint known = data_exact(closed, t, r);
        const double size = fmax(fmax(size_of(known.phi), solution_size(solution)),
                                 size_of(data_psi(closed, r * (1 + t)).phi));
        double psi[FIELDS];
        superposition_at(&solution->sum, 0, fmax(r * (1 - t), ON_SCRI), r * (1 + t), psi);
        for (int k = 0; k < FIELDS; k++)
            assert_that(psi[k] == known.phi[k] || fabs(psi[k] - known.phi[k]) < 1e-10 * size,
                        "%s: phi%d at t = %g, r = %g is %.15g, not %.15g", setup, k, t, r, psi[k],
                        known.phi[k]);
    }
    solution_destroy(solution);
}

TEST(the_integral_gives_the_three_closed_forms)
{
    static const char *const cases[] = {"regular",
                                        "regular, l=3",
                                        "regular, l=15",
                                        "regular, l=16",
                                        "regular, l=100",
                                        "regular, l=1000",
                                        "logarithmic",
                                        "logarithmic, l=3",
                                        "logarithmic, l=40",
                                        "logarithmic, l=100",
                                        "pulse",
                                        "pulse, l=7, data.direction=out",
                                        "pulse, l=16",
                                        "pulse, data.center=1.3",
                                        "pulse, data.width=0.01"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_closed_form(cases[i]);
}

TEST(every_instruction_set_gives_the_same_bits)
{
    const Integrand *integrands[] = {&integrand_none, &integrand_baseline,
#ifdef HAVE_X86_KERNELS
                                     simd_supported(SIMD_AVX2) ? &integrand_avx2 : &integrand_none
#endif
    };
    for (int l = 2; l < 40; l += 30) {
        Solution *solution = solve("l=%d", l);
        double widest[FIELDS];
        solution_at(solution, 0.8, 0.4, widest);
        for (size_t i = 0; i < COUNT_OF(integrands); i++) {
            double phi[FIELDS];
            solution->sum.riemann.integrand = integrands[i];
            solution_at(solution, 0.8, 0.4, phi);
            assert_memory_equal(phi, widest, sizeof phi);
        }
        solution_destroy(solution);
    }
}

TEST(both_reaches_give_the_same_bits_on_the_grid)
{
    static const char *const cases[] = {
        "bump, l=40",
        "pulse, data.width=0.01",
        "regular, l=1",
        "logarithmic",
        "wave",
        "formula, data.phi2=(1-r)^8",
        "formula, data.phi2=r^2.5*(1-r), l=17",
        "formula, data.outside=formula, data.phi2=1/(1+100*r)^3",
        "formula, data.outside=formula, data.phi2=r^2*sin(40*r)*exp(-r^2), l=5",
        "formula, data.outside=formula, data.phi2=mu^3*(1-cos(r/(1+r^2)))^2, gauge=0"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Problem problem = settings_from("data.type=%s", cases[i]).problem;
        Error error;
        Solution *both[] = {problem_solution(&problem, REACH_GRID, &error),
                            problem_solution(&problem, REACH_ALL, &error)};
        for (int point = 0; point < 121; point++) {
            const double r = (point % 11) / 10.0;
            const double t = gauge_scri_time(problem.gauge, r) * (point - point % 11 - 55) / 55;
            struct {
                double phi[FIELDS];
                FieldPoint initial;
                double flaw;
                double finest;
            } got[2];
            for (int j = 0; j < 2; j++) {
                solution_at(both[j], t, r, got[j].phi);
                got[j].initial = solution_initial(both[j], true, 0, -r / 2, r);
                got[j].flaw = solution_flaw_until(both[j], fmin(t, 1));
                got[j].finest = solution_finest(both[j], r, r + 1);
            }
            assert_that(memcmp((char *)&got[0], (char *)&got[1], sizeof *got) == 0,
                        "%s at t = %g, r = %g", cases[i], t, r);
        }
        solution_destroy(both[0]);
        solution_destroy(both[1]);
    }
}

TEST(formulas_with_mu_are_the_same_field_in_every_gauge)
{
    for (int gauge = 0; gauge < 3; gauge++) {
        Solution *solution = solve("gauge=%d, data.type=formula, data.outside=formula, "
                                   "data.phi2=sqrt(6)*mu^3*r^2",
                                   gauge);
        Solution *known = solve("gauge=%d, data.type=regular", gauge);
        double phi[FIELDS];
        solution_at(solution, 1 + 0.4 * gauge, 0.4, phi);
        for (int k = 0; k < FIELDS; k++)
            assert_near(phi[k], data_exact(solution_data(known), 1 + 0.4 * gauge, 0.4).phi[k],
                        1e-11);
        solution_destroy(solution);
        solution_destroy(known);
    }
}

TEST(the_data_know_whether_they_ignore_the_gauge)
{
    static const struct {
        const char *data;
        bool ignores;
    } cases[] = {{"bump", false},
                 {"pulse", true},
                 {"wave", true},
                 {"formula, data.phi2=(mu*r)^3*(1-r)^8, data.odd=r^4*mu^3*(1-r)^6", true},
                 {"formula, data.phi2=mu^3*r^2*(1-r)^8, data.odd=mu^2*r^3*(1-r)^8", false},
                 {"formula, data.phi2=mu^3*r^2*(1-r)^8+1e-9*exp(-((r-0.3137)/0.004)^2)", false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("gauge=1, data.type=%s", cases[i].data);
        Solution *other = solve("gauge=3, data.type=%s", cases[i].data);
        const double change = data_psi(solution_data(solution), 0.3137).phi[1] -
                              data_psi(solution_data(other), 0.3137).phi[1];
        assert_that(solution_ignores_gauge(solution) == cases[i].ignores &&
                        (fabs(change) < 1e-13) == cases[i].ignores,
                    "%s changes by %g", cases[i].data, change);
        solution_destroy(solution);
        solution_destroy(other);
    }
}

TEST(a_formula_that_cancels_keeps_its_digits_on_null_infinity)
{
    Solution *cancelling = solve("data.type=formula, data.phi2=(1-cos(r))*(1-r)^8");
    Solution *plain = solve("data.type=formula, data.phi2=2*sin(r/2)^2*(1-r)^8");
    double phi[2][FIELDS];
    solution_at(cancelling, 1.2, 0.2, phi[0]);
    solution_at(plain, 1.2, 0.2, phi[1]);
    assert_near(phi[0][3], phi[1][3], 1e-13);
    assert_near(phi[0][4], phi[1][4], 1e-13);
    assert_near(solution_initial(cancelling, true, 2, 0, 0).phi[2], 0.5, 1e-14);
    assert_near(solution_initial(plain, true, 2, 0, 0).phi[2], 0.5, 1e-14);
    solution_destroy(cancelling);
    solution_destroy(plain);
}

TEST(rough_data_are_found_and_smooth_data_pass)
{
    static const struct {
        const char *phi2;
        double flaw;
    } cases[] = {{"sin(pi*r)^8*abs(r-0.5)", 0.5},
                 {"sin(pi*r)^8*abs(r-0.3137)", 0.3137},
                 {"sin(pi*r)^8*abs(r-0.3137)^1.5", 0.3137},
                 {"r^2", 1},
                 {"r^2*(1-r)", 1},
                 {"exp(-((r-0.3135)/1e-8)^2)", 0.3135},
                 {"sin(pi*r)^8*abs(r-0.3137)^3", NAN},
                 {"(r^2+abs(r-0.3137)^3)*(1-r)^8", NAN},
                 {"max(0, (r-0.2)*(0.7-r))^4", NAN},
                 {"sin(pi*r)^2", NAN},
                 {"exp(-((r-0.3137)/3e-4)^2)+sin(pi*r)^8", NAN},
                 {"exp(-((r-0.5)/0.05)^2)", NAN},
                 {"exp(-1/(r*(1-r)))", NAN},
                 {"r^2.5*(1-r)^8", NAN},
                 {"r^3*log(r)*(1-r)^6", NAN},
                 {"(1-cos(2*pi*r))^8", NAN},
                 {"1-cos(2*pi*r)", NAN},
                 {"(1-r)^8", NAN},
                 {"sin(pi*r)^8*cos(200*r)", NAN},
                 {"r^3*(1-r)^8*(1+1e-17*sin(1e5*r))", NAN},
                 {"0", NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("data.type=formula, data.phi2=%s", cases[i].phi2);
        const double flaw = solution_flaw(solution, 0, 2);
        assert_that(isnan(cases[i].flaw) ? isnan(flaw) : fabs(flaw - cases[i].flaw) < 1e-5,
                    "%s: a flaw at %g", cases[i].phi2, flaw);
        solution_destroy(solution);
    }
}

TEST(the_fields_that_diverge_on_null_infinity_are_known)
{
    static const struct {
        const char *data;
        int weight;
        int first_divergent;
    } cases[] = {{"phi2=r^2*(1-r)^8", 2, FIELDS},
                 {"phi2=r^2*(1-r)^8, l=3", 2, 4},
                 {"phi2=0, data.odd=r^2*(1-r)^8", 2, 4},
                 {"phi2=r^3*(1-r)^8, l=9", 2, FIELDS},
                 {"phi2=r^2.5*(1-r)^8", 2, FIELDS},
                 {"phi2=r^2*log(r)*(1-r)^8", 1, 4},
                 {"phi2=r*(1-r)^8", 2, 3},
                 {"phi2=(1-r)^8", 2, 3},
                 {"phi2=(1-r)^8, l=3", 2, 2},
                 {"phi2=cos(pi*(r-0.5))^16", 2, FIELDS},
                 {"phi2=exp(-((r-0.5)/0.05)^2)", 2, FIELDS}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("data.type=formula, data.%s", cases[i].data);
        assert_that(solution_weight(solution) == cases[i].weight, "%s", cases[i].data);
        double phi[FIELDS];
        solution_at(solution, 1.25, 0.25, phi);
        for (int k = 0; k < FIELDS; k++)
            assert_that(isfinite(phi[k]) == (k < cases[i].first_divergent), "%s: phi%d is %g",
                        cases[i].data, k, phi[k]);
        solution_destroy(solution);
    }
}

TEST(the_waveform_is_the_field_on_null_infinity)
{
    static const char *const cases[] = {"gauge=0.5", "l=5, data.type=pulse",
                                        "l=1, data.type=regular", "l=0, data.type=regular", "l=30"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("%s", cases[i]);
        const double n = solution_data(solution)->gauge;
        double phi[FIELDS];
        double mapped[FIELDS];
        double direct[FIELDS];
        solution_at(solution, 1 + 0.3 * n, 0.3, phi);
        physical_from_scri(n, 0.3, phi, mapped);
        solution_outgoing(solution, -1 / 0.6, direct);
        assert_true(size_of(mapped) > 1e-6);
        for (int j = 0; j < FIELDS; j++)
            assert_near(direct[j], mapped[j], 1e-10);
        solution_destroy(solution);
    }
}

/* Both halves of null infinity, and so both sides of the centre's light cone. */
TEST(the_energy_that_comes_in_goes_out)
{
    static const char *const cases[] = {"l=2", "l=3, data.type=formula, data.odd=r*sin(pi*r)^12",
                                        "l=20", "l=4, data.type=pulse"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Solution *solution = solve("%s", cases[i]);
        double in = 0;
        double out = 0;
        for (int sample = 0; sample < 2000; sample++) {
            const double time = tan(M_PI * ((sample + 0.5) / 2000 - 0.5));
            double weyl[FIELDS];
            solution_outgoing(solution, time, weyl);
            out += physical_flux(&solution_data(solution)->mode, weyl[3]) * (1 + time * time);
            in += solution_incoming_flux(solution, time) * (1 + time * time);
        }
        assert_near(out / in, 1, 1e-10);
        solution_destroy(solution);
    }
}

/* 2R d(Phi_k)/da = s Phi_k + c Phi_{k+1}, and its partner in b, in all four regions. */
TEST(the_physical_fields_solve_their_equations)
{
    static const double points[][2] = {{1.7, 2.6}, {2.6, 1.7}, {-1.6, 2.9}, {2.9, -1.6}};
    const double h = 1e-5;
    for (size_t i = 0; i < 2 * COUNT_OF(points); i++) {
        Solution *solution = solve("l=%zu, data.type=formula, data.odd=r*sin(pi*r)^12", 2 + i % 2);
        const double a = points[i / 2][0];
        const double b = points[i / 2][1];
        const double shifts[][2] = {{0, 0}, {h, 0}, {-h, 0}, {0, h}, {0, -h}};
        double at[COUNT_OF(shifts)][FIELDS];
        for (size_t j = 0; j < COUNT_OF(shifts); j++)
            riemann_at(&solution->sum.riemann, &solution->sum.tables[FIRST_TERMS], SPACE_PHYSICAL,
                       a + shifts[j][0], b + shifts[j][1], at[j]);
        const double tolerance = 1e-7 * size_of(at[0]);
        for (int k = 0; k < FIELDS - 1; k++) {
            const Mode *mode = &solution_data(solution)->mode;
            const double c = k % 3 ? mode->alpha0 : mode->alpha2;
            assert_near((a + b) * (at[1][k] - at[2][k]) / (2 * h),
                        (2 - k) * at[0][k] + c * at[0][k + 1], tolerance);
            assert_near((a + b) * (at[3][k + 1] - at[4][k + 1]) / (2 * h),
                        (k - 1) * at[0][k + 1] + c * at[0][k], tolerance);
        }
        solution_destroy(solution);
    }
}

/* The centrifugal barrier keeps so high a mode from the centre: there the field is far below any
 * rounding. */
TEST(a_high_mode_leaves_no_noise_near_the_centre)
{
    static const int modes[] = {61, 1000};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        Solution *solution = solve("l=%d", modes[i]);
        for (int j = 0; j < 20; j++) {
            const double time = (j % 2 ? -1 : 1) * (1.2 + 0.1 * j);
            double weyl[FIELDS];
            solution_weyl(solution, (Event){time - 0.04, time + 0.04}, weyl);
            assert_near(size_of(weyl), 0, 1e-12 * modes[i]);
        }
        solution_destroy(solution);
    }
}

/* psi_0 to psi_2 by the formula in riemann.h, from the data themselves and with many short rules.
 */
static void integrate_plainly(const Data *data, double a, double b, int panels, double psi[SPINS])
{
    const GaussRule gauss = gauss_rule();
    const double r = (a + b) / 2;
    const int l = data->mode.l;
    for (int k = 0; k < SPINS; k++)
        psi[k] = gsl_pow_int(r / b, 2 - k) * data_psi(data, b).phi[k];
    for (int node = 0; node < panels * FIT_TERMS; node++) {
        const div_t place = div(node, FIT_TERMS);
        const double x = a + (b - a) * (place.quot + gauss.x[place.rem]) / panels;
        const double xi = (x * x + a * b) / (2 * r * x);
        const FieldPoint f = data_psi(data, x);
        for (int k = 0, s = 2; k < SPINS; k++, s--) {
            const double j = jacobi_at(l - s, 0, 2 * s, xi);
            const double slope =
                l > s ? (l + s + 1) / 2.0 * jacobi_at(l - s - 1, 1, 2 * s + 1, xi) : 0;
            psi[k] -= (b - a) / panels * gauss.weight[place.rem] / x *
                      gsl_pow_int((a + x) * (a + x) / (4 * r * x), s) *
                      (sqrt(l * (l + 1) - s * (s - 1)) / 2 * j * f.phi[k + 1] +
                       (x - a) * (s * j / (a + x) + (x + b) * slope / (4 * r * x)) * f.phi[k]);
        }
    }
}

/* Each derivative raises a field by the frequency, and each field is held to its own size. */
TEST(many_cycles_keep_their_digits)
{
    static const struct {
        int l;
        int frequency;
    } cases[] = {{2, 64000}, {3, 1000}, {9, 1000}, {40, 3000}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int frequency = cases[i].frequency;
        Solution *solution = solve("l=%d, gauge=0, data.type=formula, "
                                   "data.phi2=(4*r*(1-r))^3*cos(%d*r)",
                                   cases[i].l, frequency);
        assert_true(isnan(solution_flaw(solution, 0, 2)));
        double psi[FIELDS];
        double plain[SPINS];
        solution_psi(solution, 0, 0.1237, 0.7411, psi);
        integrate_plainly(solution_data(solution), 0.1237, 0.7411, frequency / 8, plain);
        for (int k = 0; k < SPINS; k++)
            assert_near(psi[k], plain[k],
                        1e-10 * gsl_pow_int(frequency / (double)cases[i].l, 2 - k));
        solution_destroy(solution);
    }
}

/* The sample at u = 0 is taken a tiny way off, which must be tiny beside the wave too. */
TEST(a_short_wave_is_right_on_the_light_cone)
{
    Solution *solution = solve("data.type=wave, data.strain=exp(-(1e9*u-1)^2)");
    double weyl[FIELDS];
    solution_outgoing(solution, 0, weyl);
    assert_near(weyl[4] / 1e18, 2 / M_E, 1e-11);
    solution_destroy(solution);
}

typedef struct {
    double frequency;
    int *samples;
} Sine;

static void sample_sine(const void *context, double x, double value[FIT_CHANNELS])
{
    const Sine *sine = context;
    ++*sine->samples;
    value[0] = sin(sine->frequency * x);
}

static double four_radians(const void *context, double low, double high)
{
    (void)low;
    (void)high;
    return 4 / ((const Sine *)context)->frequency;
}

/* Cycles that the caller resolves keep all digits. Others cost two samples a point, and have a
 * slope that is still good to 1e-3. Neither depends on what was asked before. */
TEST(boundary_data_are_sampled_no_finer_than_they_are_used)
{
    enum { POINTS = 200 };
    for (int fine = 0; fine < 2; fine++) {
        int samples = 0;
        const Sine sine = {fine ? 3000 : 30, &samples};
        const LazyChebyshev fresh = {sample_sine, four_radians, &sine, 1e-12, .resolution = 0.005};
        LazyChebyshev series[] = {fresh, fresh};
        for (int i = 0; i < POINTS; i++) {
            const double x = 1 - 0.5 * i / POINTS;
            double value[2][FIT_CHANNELS];
            double slope[2][FIT_CHANNELS];
            lazy_chebyshev_at(&series[0], x, value[0], slope[0]);
            assert_near(value[0][0], sin(sine.frequency * x), fine ? 1e-7 : 1e-12);
            assert_near(slope[0][0] / sine.frequency, cos(sine.frequency * x), fine ? 1e-3 : 1e-10);
            const int so_far = samples;
            series[1] = fresh;
            lazy_chebyshev_at(&series[1], x, value[1], slope[1]);
            assert_true(value[1][0] == value[0][0] && slope[1][0] == slope[0][0]);
            samples = so_far;
        }
        assert_in_range(samples, 1, 2 * POINTS);
    }
}

/* The integral would leave nothing but rounding of these. */
TEST(a_closed_form_gives_its_own_waveform)
{
    Solution *solution = solve("data.type=logarithmic, l=50, gauge=0");
    double mapped[FIELDS];
    double direct[FIELDS];
    physical_from_scri(0, 1, data_exact(solution_data(solution), 1, 1).phi, mapped);
    solution_outgoing(solution, -0.5, direct);
    for (int j = 0; j < FIELDS; j++)
        assert_near(direct[j] / mapped[j], 1, 1e-13);
    solution_destroy(solution);

    solution = solve("data.type=regular, l=100"); /* static, so the same at every u */
    solution_at_radius(solution, -3, 3, mapped);
    solution_at_radius(solution, -1e-3, 3, direct);
    for (int j = 0; j < FIELDS; j++)
        assert_near(direct[j] / mapped[j], 1, 1e-10);
    solution_destroy(solution);
}

TEST(a_source_at_the_centre_leaves_its_light_cone_open)
{
    Solution *solution = solve("data.type=regular");
    double weyl[FIELDS];
    solution_weyl(solution, (Event){1, 2}, weyl);
    assert_true(isnan(weyl[2]));
    solution_weyl(solution, (Event){-1, 3}, weyl); /* a static quadrupole */
    assert_near(weyl[2], sqrt(6) / 4, 1e-12);
    solution_destroy(solution);

    solution = solve("data.type=formula, data.outside=formula, data.phi2=mu^3*r^2/(1+100*r)^3");
    solution_outgoing(solution, -1e-9, weyl); /* psi2 tends to R/10^6, and the waveform to a pole */
    assert_near(weyl[4], sqrt(1.5) * 1e3, 1e-6);
    solution_outgoing(solution, 0, weyl);
    assert_true(isnan(weyl[4]));
    solution_destroy(solution);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bump_matches_independent_values),
        cmocka_unit_test(a_power_keeps_its_digits_at_every_l),
        cmocka_unit_test(the_integral_gives_the_three_closed_forms),
        cmocka_unit_test(every_instruction_set_gives_the_same_bits),
        cmocka_unit_test(both_reaches_give_the_same_bits_on_the_grid),
        cmocka_unit_test(formulas_with_mu_are_the_same_field_in_every_gauge),
        cmocka_unit_test(the_data_know_whether_they_ignore_the_gauge),
        cmocka_unit_test(a_formula_that_cancels_keeps_its_digits_on_null_infinity),
        cmocka_unit_test(rough_data_are_found_and_smooth_data_pass),
        cmocka_unit_test(the_fields_that_diverge_on_null_infinity_are_known),
        cmocka_unit_test(the_waveform_is_the_field_on_null_infinity),
        cmocka_unit_test(the_energy_that_comes_in_goes_out),
        cmocka_unit_test(the_physical_fields_solve_their_equations),
        cmocka_unit_test(a_high_mode_leaves_no_noise_near_the_centre),
        cmocka_unit_test(many_cycles_keep_their_digits),
        cmocka_unit_test(a_short_wave_is_right_on_the_light_cone),
        cmocka_unit_test(boundary_data_are_sampled_no_finer_than_they_are_used),
        cmocka_unit_test(a_closed_form_gives_its_own_waveform),
        cmocka_unit_test(a_source_at_the_centre_leaves_its_light_cone_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
