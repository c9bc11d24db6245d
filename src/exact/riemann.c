#include "exact/riemann.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <string.h>

/* Beside RULE_PHASE: the most second derivative of the phase, times the width squared. */
#define RULE_BEND 16.0

/* A step aims a little below RULE_PHASE, so that few must be tried again. */
#define AIMED_PHASE (0.85 * RULE_PHASE)

/* The recurrence P_n = (slope z + offset) P_{n-1} - fall P_{n-2}. */
typedef struct {
    double slope;
    double offset;
    double fall;
} JacobiStep;

typedef struct {
    int l;
    JacobiStep step[MAX_L + 1][SPINS];
} Jacobi;

static JacobiStep jacobi_step(double n, double beta)
{
    const double sum = 2 * n + beta;
    if (n == 1)
        return (JacobiStep){sum / 2, -beta / 2, 0};
    const double divisor = 2 * n * (n + beta) * (sum - 2);
    return (JacobiStep){(sum - 1) * sum * (sum - 2) / divisor, -(sum - 1) * beta * beta / divisor,
                        2 * (n - 1) * (n + beta - 1) * sum / divisor};
}

/* GSL has no Jacobi polynomials. The three run side by side, since each step waits on the last. */
static void sample_kernel(const void *context, double depth, double value[FIT_CHANNELS])
{
    const Jacobi *jacobi = context;
    double present[FIT_CHANNELS] = {1, 1, 1};
    double previous[FIT_CHANNELS] = {0};
    for (int n = 1; n <= jacobi->l; n++) {
        UNROLLED
        for (int s = 0; s < SPINS; s++) {
            if (n > jacobi->l - s)
                continue;
            const JacobiStep *step = &jacobi->step[n][s];
            const double factor = step->slope * (1 - depth) + step->offset;
            const double next = factor * present[s] - step->fall * previous[s];
            const double next_slope = factor * present[SPINS + s] + step->slope * present[s] -
                                      step->fall * previous[SPINS + s];
            previous[s] = present[s];
            previous[SPINS + s] = present[SPINS + s];
            present[s] = next;
            present[SPINS + s] = next_slope;
        }
    }
    memcpy(value, present, sizeof present);
}

bool riemann_init(Riemann *riemann, const Mode *mode, bool all_angles)
{
    Jacobi jacobi;
    jacobi.l = mode->l;
    for (int n = 1; n <= mode->l; n++)
        for (int s = 0; s < SPINS; s++)
            jacobi.step[n][s] = jacobi_step(n, 2 * s);
    riemann->mode = *mode;
    return kernel_table_init(&riemann->kernel, mode->l, all_angles, sample_kernel, &jacobi);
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

/* The phase of the kernel at a radius of the table. It is monotonic, although the angle turns back
 * at x^2 = ab. */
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

/* Whether one rule is sure to do from low to high, at far less cost than two phases. The angle
 * moves by no more than pi, nor than pi times the root of the way that the depth travels. */
static bool turns_slowly(const Riemann *riemann, const Integral *integral, double low, double high)
{
    const double most = riemann->mode.l * M_PI;
    if (most <= RULE_PHASE)
        return true;
    const double ab = fabs(integral->a * integral->b);
    const double slope = integral->inverted ? 1 / (low * high) + ab : 1 + ab / (low * high);
    return most * most * (high - low) * slope <= RULE_PHASE * RULE_PHASE * 2 * integral->r;
}

/* The phase says too little around x^2 = ab, where it rests. There the depth bends, with the second
 * derivative ab/(rx^3), and that moves the phase by l/sin(angle) times as much. */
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
    const DataTable *table;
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
        quadrature->table->integrand->add_rule(integral, rule);
    return suits;
}

/* Adds a part of one piece, in steps over which the kernel turns slowly enough for Gauss's rule.
 * Each step's width is predicted from the turn of the last, and a step that turns too far is tried
 * again. */
static void take_part(void *context, const Fit *fit, double low, double high)
{
    Quadrature *quadrature = context;
    const Riemann *riemann = quadrature->riemann;
    const DataTable *table = quadrature->table;
    Integral *integral = &quadrature->integral;
    if (turns_slowly(riemann, integral, low, high)) {
        table->integrand->add_fit(integral, fit, &table->gauss, low, high);
        return;
    }
    double phase = phase_at(riemann, integral, low);
    for (double width = high - low; low < high;) {
        width = fmin(width, widest_rule(riemann, integral, low));
        const double end = high - low <= width ? high : low + width;
        const double end_phase = phase_at(riemann, integral, end);
        const double turn = fabs(end_phase - phase);
        width = (end - low) * fmin(AIMED_PHASE / turn, 2);
        if (turn > RULE_PHASE && low + width > low)
            continue;
        table->integrand->add_fit(integral, fit, &table->gauss, low, end);
        width = fmax(width, end - low);
        low = end;
        phase = end_phase;
    }
}

static inline void data_at(const DataTable *table, const Integral *integral, double x,
                           double f[FIELDS])
{
    double channels[FIT_CHANNELS];
    table_at(table, integral->inverted ? 1 / x : x, channels);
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
    const bool past = a > b;
    const double sign = physical ? -1 : 1;
    Quadrature quadrature = {riemann,
                             table,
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
    double sum[FIELDS];
    end_terms(table, integral, sum);

    static const RuleTaker taker = {take_rule, take_part};
    table_cover(table, physical ? 1 / integral->b : integral->a,
                physical ? 1 / fabs(integral->a) : integral->b, &taker, &quadrature);
    table->integrand->finish(integral, sum);
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        psi[past ? FIELDS - 1 - k : k] = k % 2 ? sign * sum[k] : sum[k];
}
