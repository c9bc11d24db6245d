#include "physics/riemann.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define UNROLLED _Pragma("GCC unroll 5")

enum { SPINS = 3 }; /* s = 0, 1 and 2 */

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

/* The kernel's argument is 1 - depth = cos(angle), and its zeros are even in the angle. */
static double angle_of(double depth)
{
    return 2 * asin(sqrt(fmin(fmax(depth / 2, 0), 1)));
}

/* A table makes the cost of a kernel value independent of l. Only physical space has angles above
 * pi/2. */
static bool tabulate_kernel(Riemann *riemann, bool all_angles)
{
    const int l = riemann->mode.l;
    const int panels = l < FIT_TERMS ? 1 : (int)ceil(M_PI * l / PANEL_PHASE);
    riemann->kernel_panels = panels;
    riemann->kernel = calloc((size_t)panels, sizeof *riemann->kernel);
    if (!riemann->kernel)
        return false;
    Jacobi jacobi;
    jacobi.l = l;
    for (int n = 1; n <= l; n++)
        for (int s = 0; s < SPINS; s++)
            jacobi.step[n][s] = jacobi_step(n, 2 * s);
    for (int i = 0; i < panels && (all_angles || i <= panels / 2); i++) {
        riemann->kernel[i] = fit_of(1 - cos(M_PI * i / panels), 1 - cos(M_PI * (i + 1) / panels),
                                    sample_kernel, &jacobi);
        riemann->kernel[i].terms = min_int(l + 1, FIT_TERMS);
    }
    return true;
}

bool riemann_init(Riemann *riemann, const Data *data, double reach)
{
    riemann->mode = data->mode;
    return table_init(&riemann->table, data, reach) && tabulate_kernel(riemann, reach > 2);
}

void riemann_free(Riemann *riemann)
{
    table_free(&riemann->table);
    free(riemann->kernel);
}

/* The integrals for one point, turned so that a <= b. */
typedef struct {
    const Riemann *riemann;
    bool inverted; /* the variable of integration is 1 over that of the table */
    bool reversed; /* field k has the data f_{4-k} */
    double a;
    double b;
    double r;
    double alpha0; /* signed: the (-1)^k of physical data is taken into these */
    double alpha2;
    double sum[FIELDS][FIT_TERMS];
} Integral;

static int channel_of(const Integral *integral, int k)
{
    return integral->reversed ? FIELDS - 1 - k : k;
}

static void kernel_at_each(const Riemann *riemann, const double depth[FIT_TERMS], FitValues *kernel)
{
    const int panels = riemann->kernel_panels;
    if (panels == 1) {
        fit_at_each(riemann->kernel, depth, kernel);
        return;
    }
    const Fit *panel =
        riemann->kernel + min_int((int)(angle_of(depth[0]) / M_PI * panels), panels - 1);
    for (int i = 0; i < FIT_TERMS; i++) {
        while (panel > riemann->kernel && depth[i] < panel->low)
            panel--;
        while (panel < riemann->kernel + panels - 1 && depth[i] > panel->high)
            panel++;
        double value[FIT_CHANNELS];
        fit_at(panel, depth[i], value);
        for (int channel = 0; channel < FIT_CHANNELS; channel++)
            kernel->value[channel][i] = value[channel];
    }
}

static void add_nodes(Integral *restrict integral, const Nodes *restrict nodes)
{
    const double a = integral->a;
    const double b = integral->b;
    const double *x = integral->inverted ? nodes->inverse : nodes->rule.x;
    const double *inverse = integral->inverted ? nodes->rule.x : nodes->inverse;
    const double quarter = 1 / (4 * integral->r);
    double depth[FIT_TERMS];
    for (int i = 0; i < FIT_TERMS; i++)
        depth[i] = 2 * (x[i] - a) * (b - x[i]) * (quarter * inverse[i]);
    FitValues kernel;
    kernel_at_each(integral->riemann, depth, &kernel);

    const double *f[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        f[k] = nodes->f.value[channel_of(integral, k)];
    const double c0 = integral->alpha0 / 2;
    const double c2 = integral->alpha2 / 2;
    for (int i = 0; i < FIT_TERMS; i++) {
        const double scale = quarter * inverse[i]; /* 1/(4rx) */
        const double with_a = x[i] + a;
        const double with_b = x[i] + b;
        const double both = with_a * with_b * scale;
        const double j0 = kernel.value[0][i];
        const double j1 = kernel.value[1][i];
        const double j2 = kernel.value[2][i];
        const double own0 = with_a * scale * kernel.value[SPINS][i];
        const double own1 = j1 + both * kernel.value[SPINS + 1][i];
        const double own2 = 2 * j2 + both * kernel.value[SPINS + 2][i];
        const double weight = nodes->rule.weight[i];
        const double weight_a = weight * with_a * scale;
        const double weight_b = weight * with_b * scale;
        integral->sum[0][i] -= weight_a * (with_a * with_a * scale) *
                               (with_a * c2 * j2 * f[1][i] + (x[i] - a) * own2 * f[0][i]);
        integral->sum[1][i] -=
            weight_a * (with_a * c0 * j1 * f[2][i] + (x[i] - a) * own1 * f[1][i]);
        integral->sum[2][i] += weight * (c0 * j0 * f[1][i] + (x[i] - b) * own0 * f[2][i]);
        integral->sum[3][i] +=
            weight_b * (with_b * c0 * j1 * f[2][i] + (x[i] - b) * own1 * f[3][i]);
        integral->sum[4][i] += weight_b * (with_b * with_b * scale) *
                               (with_b * c2 * j2 * f[3][i] + (x[i] - b) * own2 * f[4][i]);
    }
}

/* The phase of the kernel at a radius of the table. It is monotonic, although the angle turns back
 * at x^2 = ab. */
static double phase_at(const Integral *integral, double radius)
{
    const double a = integral->a;
    const double b = integral->b;
    const double x = integral->inverted ? 1 / radius : radius;
    double angle = angle_of((x - a) * (b - x) / (2 * integral->r * x));
    if (x * x < a * b)
        angle = 2 * angle_of(1 - sqrt(a * b) / integral->r) - angle;
    return integral->riemann->mode.l * angle;
}

static void add_panel(Integral *integral, const DataPanel *panel, double low, double high)
{
    const bool slow = integral->riemann->mode.l * M_PI <= RULE_PHASE;
    double phase = slow ? 0 : phase_at(integral, low);
    for (double width = high - low; low < high;) {
        const double end = high - low <= width ? high : low + width;
        const double end_phase = slow ? 0 : phase_at(integral, end);
        const double turn = fabs(end_phase - phase);
        width = (end - low) * fmin(0.85 * RULE_PHASE / turn, 2);
        if (turn > RULE_PHASE && low + width > low)
            continue;
        if (low == panel->fit.low && end == panel->fit.high) {
            add_nodes(integral, &panel->nodes);
        } else {
            Nodes nodes;
            table_nodes(&integral->riemann->table, panel, low, end, &nodes);
            add_nodes(integral, &nodes);
        }
        width = fmax(width, end - low);
        low = end;
        phase = end_phase;
    }
}

static void data_at(const Integral *integral, double x, double f[FIELDS])
{
    double channels[FIT_CHANNELS];
    table_at(&integral->riemann->table, integral->inverted ? 1 / x : x, channels);
    for (int k = 0; k < FIELDS; k++)
        f[k] = channels[channel_of(integral, k)];
}

/* What comes straight along the two characteristics. For a < 0, one has passed the centre. */
static void end_terms(const Integral *integral, double psi[FIELDS])
{
    double f[FIELDS];
    data_at(integral, integral->b, f);
    double q = integral->r / integral->b;
    psi[0] = q * q * f[0];
    psi[1] = q * f[1];

    data_at(integral, fabs(integral->a), f);
    q = integral->r / fabs(integral->a);
    if (integral->a > 0) {
        psi[2] = f[2];
        psi[3] = q * f[3];
        psi[4] = q * q * f[4];
        return;
    }
    const double parity = integral->riemann->mode.l % 2 ? -1 : 1;
    const double w = 1 + q;
    const double a0 = integral->alpha0;
    const double a2 = integral->alpha2;
    psi[2] = 0;
    psi[3] = parity * (q * f[1] + a0 * w * f[2]);
    psi[4] = -parity * (q * q * f[0] + a2 * q * w * f[1] + a0 * a2 * w * w * f[2] / 2 +
                        a0 * a0 * a2 * w * w * w * f[3] / (6 * q));
}

void riemann_at(const Riemann *riemann, Space space, double a, double b, double psi[FIELDS])
{
    const bool physical = space == SPACE_PHYSICAL;
    const bool past = a > b;
    const double sign = physical ? -1 : 1;
    Integral integral = {riemann,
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
    const DataTable *table = &riemann->table;
    for (const DataPanel *panel = table_find(table, low);
         panel < table->panels + table->count && panel->fit.low < high; panel++)
        if (!panel->empty)
            add_panel(&integral, panel, fmax(low, panel->fit.low), fmin(high, panel->fit.high));

    double total[FIELDS];
    end_terms(&integral, total);
    for (int k = 0; k < FIELDS; k++) {
        for (int i = 0; i < FIT_TERMS; i++)
            total[k] += integral.sum[k][i];
        psi[past ? FIELDS - 1 - k : k] = k % 2 ? sign * total[k] : total[k];
    }
}
