#include "exact/riemann.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

/* The most that the kernel may oscillate under one Gauss rule, and in one of its own panels. */
#define RULE_PHASE 12.0
#define PANEL_PHASE 3.0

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

/* A table makes the cost of a kernel value independent of l. */
bool riemann_init(Riemann *riemann, const Mode *mode, bool all_angles)
{
    const int l = mode->l;
    const int panels = l < FIT_TERMS ? 1 : (int)ceil(M_PI * l / PANEL_PHASE);
    Fit *fits = calloc((size_t)panels, sizeof *fits);
    *riemann = (Riemann){*mode, {fits, panels}};
    if (!fits)
        return false;
    Jacobi jacobi;
    jacobi.l = l;
    for (int n = 1; n <= l; n++)
        for (int s = 0; s < SPINS; s++)
            jacobi.step[n][s] = jacobi_step(n, 2 * s);
    for (int i = 0; i < panels && (all_angles || i <= panels / 2); i++) {
        fits[i] = fit_of(1 - cos(M_PI * i / panels), 1 - cos(M_PI * (i + 1) / panels),
                         sample_kernel, &jacobi);
        fits[i].terms = min_int(l + 1, FIT_TERMS);
    }
    return true;
}

void riemann_free(Riemann *riemann)
{
    free(riemann->kernel.panels);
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

static void add_piece(const DataTable *table, Integral *integral, const DataPanel *panel,
                      double low, double high)
{
    if (low == panel->fit.low && high == panel->fit.high) {
        table->integrand->add(integral, &panel->nodes);
    } else {
        Nodes nodes;
        table->integrand->place(&nodes, &panel->fit, &table->gauss, low, high);
        table->integrand->add(integral, &nodes);
    }
}

/* The part of the panel from low to high, in pieces over which the kernel turns slowly enough. */
static void add_panel(const Riemann *riemann, const DataTable *table, Integral *integral,
                      const DataPanel *panel, double low, double high)
{
    low = low > panel->fit.low ? low : panel->fit.low;
    high = high < panel->fit.high ? high : panel->fit.high;
    if (riemann->mode.l * M_PI <= RULE_PHASE) {
        add_piece(table, integral, panel, low, high);
        return;
    }
    double phase = phase_at(riemann, integral, low);
    for (double width = high - low; low < high;) {
        const double end = high - low <= width ? high : low + width;
        const double end_phase = phase_at(riemann, integral, end);
        const double turn = fabs(end_phase - phase);
        width = (end - low) * fmin(0.85 * RULE_PHASE / turn, 2);
        if (turn > RULE_PHASE && low + width > low)
            continue;
        add_piece(table, integral, panel, low, end);
        width = fmax(width, end - low);
        low = end;
        phase = end_phase;
    }
}

static void data_at(const DataTable *table, const Integral *integral, double x, double f[FIELDS])
{
    double channels[FIT_CHANNELS];
    table_at(table, integral->inverted ? 1 / x : x, channels);
    for (int k = 0; k < FIELDS; k++)
        f[k] = channels[integral->reversed ? FIELDS - 1 - k : k];
}

/* What comes straight along the two characteristics. For a < 0, one has passed the centre. */
static void end_terms(const Riemann *riemann, const DataTable *table, const Integral *integral,
                      double psi[FIELDS])
{
    double f[FIELDS];
    data_at(table, integral, integral->b, f);
    double q = integral->r / integral->b;
    psi[0] = q * q * f[0];
    psi[1] = q * f[1];

    data_at(table, integral, fabs(integral->a), f);
    q = integral->r / fabs(integral->a);
    if (integral->a > 0) {
        psi[2] = f[2];
        psi[3] = q * f[3];
        psi[4] = q * q * f[4];
        return;
    }
    const double parity = riemann->mode.l % 2 ? -1 : 1;
    const double w = 1 + q;
    const double a0 = integral->alpha0;
    const double a2 = integral->alpha2;
    psi[2] = 0;
    psi[3] = parity * (q * f[1] + a0 * w * f[2]);
    psi[4] = -parity * (q * q * f[0] + a2 * q * w * f[1] + a0 * a2 * w * w * f[2] / 2 +
                        a0 * a0 * a2 * w * w * w * f[3] / (6 * q));
}

static double pairwise_sum(double terms[FIT_TERMS])
{
    UNROLLED
    for (int half = FIT_TERMS / 2; half > 0; half /= 2) {
        UNROLLED
        for (int i = 0; i < half; i++)
            terms[i] += terms[half + i];
    }
    return terms[0];
}

void riemann_at(const Riemann *riemann, const DataTable *table, Space space, double a, double b,
                double psi[FIELDS])
{
    const bool physical = space == SPACE_PHYSICAL;
    const bool past = a > b;
    const double sign = physical ? -1 : 1;
    Integral integral = {riemann->kernel,
                         physical,
                         physical != past,
                         fmin(a, b),
                         fmax(a, b),
                         (a + b) / 2,
                         sign * riemann->mode.alpha0,
                         sign * riemann->mode.alpha2,
                         {{0}}};
    const double low = physical ? 1 / integral.b : integral.a;
    const double high = physical ? 1 / fabs(integral.a) : integral.b;
    for (const DataPanel *panel = table_find(table, low);
         panel < table->panels + table->count && panel->fit.low < high; panel++)
        if (!panel->empty)
            add_panel(riemann, table, &integral, panel, low, high);

    double total[FIELDS];
    end_terms(riemann, table, &integral, total);
    for (int k = 0; k < FIELDS; k++) {
        total[k] += pairwise_sum(integral.sum[k]);
        psi[past ? FIELDS - 1 - k : k] = k % 2 ? sign * total[k] : total[k];
    }
}
