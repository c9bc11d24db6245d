#include "exact/riemann.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <string.h>

/* Beside RULE_PHASE: the most second derivative of the phase, times the width squared. */
#define RULE_BEND 16.0

enum { QUEUE_LENGTH = 24 };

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

/* An integral under way. Its nodes wait in a queue, since they are quicker to add many at once. */
typedef struct {
    const Riemann *riemann;
    const DataTable *table;
    Integral integral;
    size_t count;
    const NodeBlock *queue[QUEUE_LENGTH];
    NodeBlock placed[QUEUE_LENGTH]; /* for those in the queue that the table does not hold */
} Quadrature;

static void add_queue(Quadrature *quadrature)
{
    if (quadrature->count > 0)
        quadrature->table->integrand->add(&quadrature->integral, quadrature->queue,
                                          quadrature->count);
    quadrature->count = 0;
}

static inline void add_piece(Quadrature *quadrature, const Piece *panel, double low, double high)
{
    if (quadrature->count + GAUSS_BLOCKS > QUEUE_LENGTH)
        add_queue(quadrature);
    const DataTable *table = quadrature->table;
    const Nodes *nodes = table->nodes + (panel - table->function.pieces);
    const NodeBlock *blocks = nodes->gauss;
    if (low > panel->fit.low || high < panel->fit.high) {
        NodeBlock *placed = &quadrature->placed[quadrature->count];
        table->integrand->place_gauss(placed, &panel->fit, &table->gauss, low, high);
        blocks = placed;
    } else if (quadrature->riemann->mode.l <= CONDENSED_MAX_L) {
        quadrature->queue[quadrature->count++] = &nodes->condensed;
        return;
    }
    for (size_t i = 0; i < GAUSS_BLOCKS; i++)
        quadrature->queue[quadrature->count++] = &blocks[i];
}

/* The part of the panel from low to high, in pieces over which the kernel turns slowly enough. */
static void add_panel(Quadrature *quadrature, const Piece *panel, double low, double high)
{
    const Riemann *riemann = quadrature->riemann;
    low = low > panel->fit.low ? low : panel->fit.low;
    high = high < panel->fit.high ? high : panel->fit.high;
    if (turns_slowly(riemann, &quadrature->integral, low, high)) {
        add_piece(quadrature, panel, low, high);
        return;
    }
    double phase = phase_at(riemann, &quadrature->integral, low);
    for (double width = high - low; low < high;) {
        width = fmin(width, widest_rule(riemann, &quadrature->integral, low));
        const double end = high - low <= width ? high : low + width;
        const double end_phase = phase_at(riemann, &quadrature->integral, end);
        const double turn = fabs(end_phase - phase);
        width = (end - low) * fmin(0.85 * RULE_PHASE / turn, 2);
        if (turn > RULE_PHASE && low + width > low)
            continue;
        add_piece(quadrature, panel, low, end);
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

void riemann_at(const Riemann *riemann, const DataTable *table, Space space, double a, double b,
                double psi[FIELDS])
{
    const bool physical = space == SPACE_PHYSICAL;
    const bool past = a > b;
    const double sign = physical ? -1 : 1;
    Quadrature quadrature; /* too large to zero */
    quadrature.riemann = riemann;
    quadrature.table = table;
    quadrature.count = 0;
    Integral *integral = &quadrature.integral;
    integral->kernel = riemann->kernel;
    integral->near = 0;
    integral->inverted = physical;
    integral->reversed = physical != past;
    integral->a = past ? b : a;
    integral->b = past ? a : b;
    integral->r = (a + b) / 2;
    integral->alpha0 = sign * riemann->mode.alpha0;
    integral->alpha2 = sign * riemann->mode.alpha2;
    end_terms(riemann, table, integral, integral->sum);

    const double low = physical ? 1 / integral->b : integral->a;
    const double high = physical ? 1 / fabs(integral->a) : integral->b;
    const Piece *panels = table->function.pieces;
    for (size_t i = piecewise_find(&table->function, low);
         i < table->function.count && panels[i].fit.low < high; i++)
        if (!panels[i].empty)
            add_panel(&quadrature, &panels[i], low, high);
    add_queue(&quadrature);
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        psi[past ? FIELDS - 1 - k : k] = k % 2 ? sign * integral->sum[k] : integral->sum[k];
}
