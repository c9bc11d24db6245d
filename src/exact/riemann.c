/* How the integral of riemann.h is taken.
 *
 * The data come as pieces of polynomials, with ready-made rules for single pieces and for runs of
 * them (see data_table.h). The kernel oscillates like cos(l angle), where the cosine of the angle
 * is the argument of J; call l angle its phase. A rule is good only while the phase turns by less
 * than RULE_PHASE under it. So each stretch between a and b is covered by the first of these that
 * suits:
 *
 *  1. the ready-made rule of the longest run of pieces;
 *  2. that of a single piece;
 *  3. Gauss rules on parts of a piece, which are made for this point alone.
 *
 * The "depth" is 1 minus the argument of J. It is (x-a)(b-x)/(2rx), which keeps its digits at the
 * two ends of the integral, where the zeros of J crowd. */
#include "exact/riemann.h"

#include "numerics/jacobi.h"
#include "numerics/lanes.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

/* A second limit on a rule, beside RULE_PHASE: the most that the second derivative of the kernel's
 * phase may be, times the square of the rule's width. The phase then leaves a straight line by 2
 * radians, which a rule absorbs. */
#define RULE_BEND 16.0

/* A step aims a little below RULE_PHASE, so that few must be tried again. */
#define AIMED_PHASE (0.85 * RULE_PHASE)

/* A step is at most this many times as wide as the last, where the phase may have stood still. */
#define MOST_WIDENING 2.0

/* The steps of the recurrences for J, by degree and by s. They serve thousands of arguments. */
typedef struct {
    int l;
    JacobiStep step[MAX_L + 1][SPINS];
} Recurrences;

/* J and J' for each s, at 1 - depth. The three recurrences run side by side, since each step has to
 * wait for the one before. */
static void sample_kernel(const void *context, double depth, double value[FIT_CHANNELS])
{
    const Recurrences *recurrences = context;
    double present[FIT_CHANNELS] = {1, 1, 1};
    double previous[FIT_CHANNELS] = {0};
    for (int n = 1; n <= recurrences->l; n++) {
        UNROLLED
        for (int s = 0; s < SPINS; s++) {
            if (n > recurrences->l - s)
                continue;
            const JacobiStep *step = &recurrences->step[n][s];
            jacobi_advance(step, 1 - depth, &previous[SPINS + s], &present[SPINS + s]);
            present[SPINS + s] += step->slope * present[s]; /* by the product rule */
            jacobi_advance(step, 1 - depth, &previous[s], &present[s]);
        }
    }
    memcpy(value, present, sizeof present);
}

bool riemann_init(Riemann *riemann, const Mode *mode, bool all_angles)
{
    static const Integrand *const integrands[SIMD_COUNT] = SIMD_VARIANTS(&integrand);
    *riemann =
        (Riemann){*mode, .gauss = gauss_rule(), .integrand = integrands[simd_resolve(SIMD_AUTO)]};
    Recurrences *recurrences = malloc(sizeof *recurrences);
    if (!recurrences)
        return false;
    recurrences->l = mode->l;
    for (int n = 1; n <= mode->l; n++)
        for (int s = 0; s < SPINS; s++)
            recurrences->step[n][s] = jacobi_step(n, 0, 2 * s);
    const bool made =
        kernel_table_init(&riemann->kernel, mode->l, all_angles, sample_kernel, recurrences);
    free(recurrences);
    return made;
}

void riemann_free(Riemann *riemann)
{
    kernel_table_free(&riemann->kernel);
}

void riemann_kernel_at(const Riemann *riemann, double depth, double value[FIT_CHANNELS])
{
    const Fit *panel = riemann->kernel.panels + riemann->kernel.count - 1;
    while (depth < panel->low)
        panel--;
    fit_at(panel, depth, value);
}

/* The phase of the kernel at a radius of the table. The angle rises from 0 at x = a to a maximum at
 * x^2 = ab, and falls back to 0 at x = b. The first part is unfolded, so that the difference of two
 * phases is the whole turn between them. */
static double phase_at(const Riemann *riemann, const Integral *integral, double radius)
{
    const double a = integral->a;
    const double b = integral->b;
    const double x = integral->inverted ? 1 / radius : radius;
    double angle = kernel_angle((x - a) * (b - x) / (2 * integral->r * x));
    if (x * x < a * b)
        angle = 2 * kernel_angle(1 - sqrt(a * b) / integral->r) - angle;
    return riemann->mode.l * angle;
}

/* A quick bound that spares most calls of phase_at(): whether the phase is certain to turn by less
 * than RULE_PHASE from low to high. The angle moves by no more than pi, and by no more than pi
 * times the square root of the distance that the depth travels. The depth is
 * (a + b - x - ab/x)/(2r), so that distance is at most (high - low) slope/(2r). */
static bool turns_slowly(const Riemann *riemann, const Integral *integral, double low, double high)
{
    const double most = riemann->mode.l * M_PI;
    if (most <= RULE_PHASE)
        return true;
    const double ab = fabs(integral->a * integral->b);
    const double slope = integral->inverted ? 1 / (low * high) + ab : 1 + ab / (low * high);
    return most * most * (high - low) * slope <= RULE_PHASE * RULE_PHASE * 2 * integral->r;
}

/* The width that RULE_BEND allows to a rule that begins at this radius. The turn of the phase alone
 * would allow too wide a rule around x^2 = ab, where the phase is stationary. The second derivative
 * of the depth is ab/(rx^3), and that of the phase is l/sin(angle) times as large. At
 * x^2 = ab that sine is (b - a)/(b + a). For a < 0 the phase is nowhere stationary. */
static double widest_rule(const Riemann *riemann, const Integral *integral, double radius)
{
    const double a = integral->a;
    const double b = integral->b;
    const double sine = a > 0 ? (b - a) / (b + a) : 1;
    const double bend = integral->inverted ? 1 / radius : a * b / radius;
    return radius * sqrt(RULE_BEND * integral->r * sine / (riemann->mode.l * bend));
}

/* An integral under way. */
typedef struct {
    const Riemann *riemann;
    Integral integral;
} Quadrature;

/* Adds a ready-made rule, unless the kernel turns too far under it. */
static bool take_rule(void *context, const Rule *rule)
{
    Quadrature *quadrature = context;
    const Riemann *riemann = quadrature->riemann;
    Integral *integral = &quadrature->integral;
    const bool suits = turns_slowly(riemann, integral, rule->low, rule->high) ||
                       (rule->high - rule->low <= widest_rule(riemann, integral, rule->low) &&
                        fabs(phase_at(riemann, integral, rule->high) -
                             phase_at(riemann, integral, rule->low)) <= RULE_PHASE);
    if (suits)
        riemann->integrand->add_rule(integral, rule);
    return suits;
}

/* Adds a part of one piece, in steps over which the kernel turns slowly enough for Gauss's rule.
 * Each step's width is predicted from the turn of the last, and a step that turns too far is tried
 * again. */
static void take_part(void *context, const Fit *fit, double low, double high)
{
    Quadrature *quadrature = context;
    const Riemann *riemann = quadrature->riemann;
    Integral *integral = &quadrature->integral;
    if (turns_slowly(riemann, integral, low, high)) {
        riemann->integrand->add_fit(integral, fit, &riemann->gauss, low, high);
        return;
    }
    double phase = phase_at(riemann, integral, low);
    for (double width = high - low; low < high;) {
        width = fmin(width, widest_rule(riemann, integral, low));
        const double end = high - low <= width ? high : low + width;
        const double end_phase = phase_at(riemann, integral, end);
        const double turn = fabs(end_phase - phase);
        width = (end - low) * fmin(AIMED_PHASE / turn, MOST_WIDENING);
        const bool can_narrow = low + width > low; /* otherwise the step is lost in rounding */
        if (turn > RULE_PHASE && can_narrow)
            continue;
        riemann->integrand->add_fit(integral, fit, &riemann->gauss, low, end);
        width = fmax(width, end - low);
        low = end;
        phase = end_phase;
    }
}

/* The data at x, as this integral sees them. */
static inline void data_at(const DataTable *table, const Integral *integral, double x,
                           double f[FIELDS])
{
    double channels[FIT_CHANNELS];
    data_table_at(table, integral->inverted ? 1 / x : x, channels);
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        f[k] = channels[integral->reversed ? FIELDS - 1 - k : k];
}

/* The terms outside the integrals: the data that come straight along the two light rays through
 * the point. For a < 0, one of the rays has passed the centre. */
static void end_terms(const DataTable *table, const Integral *integral, double psi[FIELDS])
{
    double f[FIELDS];
    data_at(table, integral, integral->b, f);
    double q = integral->r / integral->b;
    psi[0] = q * q * f[0];
    psi[1] = q * f[1];

    data_at(table, integral, fabs(integral->a), f);
    q = integral->r / integral->a;
    const bool inside_cone = integral->a < 0;
    psi[2] = inside_cone ? 0 : f[2];
    psi[3] = q * (inside_cone ? integral->mirror_sign * f[1] : f[3]);
    psi[4] = q * q * (inside_cone ? integral->mirror_sign * f[0] : f[4]);
}

void riemann_at(const Riemann *riemann, const DataTable *table, Space space, double a, double b,
                double psi[FIELDS])
{
    const bool physical = space == SPACE_PHYSICAL;
    const bool past = a > b; /* then the point is reflected in time, and so are its fields */
    const double sign = physical ? -1 : 1;
    Quadrature quadrature = {riemann,
                             {.kernel = riemann->kernel,
                              .inverted = physical,
                              .reversed = physical != past,
                              .a = past ? b : a,
                              .b = past ? a : b,
                              .r = (a + b) / 2,
                              .alpha0 = sign * riemann->mode.alpha0,
                              .alpha2 = sign * riemann->mode.alpha2,
                              .mirror_sign = riemann->mode.l % 2 ? 1 : -1}};
    const Integral *integral = &quadrature.integral;
    double ends[FIELDS];
    end_terms(table, integral, ends);

    static const RuleTaker taker = {take_rule, take_part};
    data_table_cover(table, physical ? 1 / integral->b : integral->a,
                     physical ? 1 / fabs(integral->a) : integral->b, &taker, &quadrature);
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        psi[past ? FIELDS - 1 - k : k] =
            (k % 2 ? sign : 1) * (ends[k] + block_sum(integral->sums[k]));
}
