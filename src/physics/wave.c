#include "physics/wave.h"

#include "numerics/simd.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>
#include <stdlib.h>

#define BEYOND_TABLES 0x1p100

/* Up to this l, one rule is exact for the product of a kernel and a piece of the strain. */
enum { EXACT_L = FIT_TERMS - 2 };

/* Above this l, one series for the inner kernel would lose its small values beside the large ones.
 */
enum { PLAIN_KERNEL_L = 8 };

/* GSL has no Jacobi polynomials. */
static double jacobi(int degree, double alpha, double beta, double x)
{
    double previous = 1;
    double present = degree == 0 ? 1 : alpha + 1 - (alpha + beta + 2) * (1 - x) / 2;
    for (int n = 2; n <= degree; n++) {
        const double sum = 2 * n + alpha + beta;
        const double next =
            ((sum - 1) * (sum * (sum - 2) * x + alpha * alpha - beta * beta) * present -
             2 * (n + alpha - 1) * (n + beta - 1) * sum * previous) /
            (2 * n * (n + alpha + beta) * (sum - 2));
        previous = present;
        present = next;
    }
    return present;
}

static double kernel_factor(int l, int j)
{
    double ratio = 1;
    for (int i = 0; i < j; i++)
        ratio *= (l + 2.0 - i) / (l - 1.0 + i);
    return (l % 2 ? 1 : -1) * sqrt(ratio) / 16;
}

static void sample_inner(const void *context, double depth, double value[FIT_CHANNELS])
{
    const int l = ((const Mode *)context)->l;
    for (int j = 0; j < FIELDS; j++)
        value[j] = kernel_factor(l, j) * jacobi(l - 2, j, 4 - j, 1 - depth);
}

/* By Rodrigues' formula, each k_j''' is a Jacobi polynomial again. The first has a factor 1 + x
 * too, and the last 1 - x. */
static void sample_outer(const void *context, double depth, double value[FIT_CHANNELS])
{
    const int l = ((const Mode *)context)->l;
    const double x = 1 - depth;
    value[0] = (l + 2) * jacobi(l - 2, 3, 1, x);
    value[4] = -(l + 2) * jacobi(l - 2, 1, 3, x);
    for (int j = 1; j <= 3; j++)
        value[j] = (j == 2 ? 2 : -2) * (l - 1) * jacobi(l - 1, 3 - j, j - 1, x);
    for (int j = 0; j < FIELDS; j++)
        value[j] *= l * (l + 1) * kernel_factor(l, j);
}

static Jet kernel_at_v(int l, int j)
{
    const int n = l - 2;
    Jet k = jet_constant(kernel_factor(l, j) * gsl_sf_choose((unsigned)(n + j), (unsigned)j));
    for (int d = 1; d < JET_TERMS; d++)
        k.d[d] = k.d[d - 1] * (n - d + 1) * (n + 4 + d) / (2 * (j + d));
    for (int i = 0; i < 4; i++)
        k = jet_multiply(k, i < j ? (Jet){.d = {0, -1}} : (Jet){.d = {2, 1}});
    return k;
}

static const WaveIntegrand *widest_integrand(void)
{
    static const WaveIntegrand *const integrands[SIMD_COUNT] = SIMD_VARIANTS(&wave_integrand);
    return integrands[simd_resolve(SIMD_AUTO)];
}

static bool prepare_side(Wave *wave, End end)
{
    const StrainSide *side = &wave->strain.sides[end];
    wave->nodes[end] = malloc(side->table.count * sizeof(WaveNodes));
    for (size_t i = 0; i < side->table.count && wave->nodes[end]; i++) {
        const Fit *fit = &side->table.pieces[i].fit;
        wave->integrand->place(&wave->nodes[end][i], fit, 0, &wave->gauss, side->sign, fit->low,
                               fit->high);
        wave->roughness += fit_size(fit, 3) * (fit->high - fit->low);
    }
    double kernel[FIT_CHANNELS];
    sample_outer(&wave->mode, end == END_FUTURE ? 2 : 0, kernel);
    for (int j = 0; j < 2; j++)
        wave->tail[end][j] = kernel[end == END_FUTURE ? j : 4 - j] *
                             series_integral(&side->series.rest, 2 - j, 1 / side->end);
    return wave->nodes[end] != NULL;
}

bool wave_init(Wave *wave, const Mode *mode, const Formula *formula, Error *error)
{
    wave->formula = formula;
    if (!strain_init(&wave->strain, formula, error))
        return false;
    Strain strain = wave->strain;
    return wave_from_strain(wave, mode, &strain, error);
}

bool wave_from_strain(Wave *wave, const Mode *mode, Strain *strain, Error *error)
{
    wave->mode = *mode;
    wave->strain = *strain;
    *strain = (Strain){0};
    wave->integrand = widest_integrand();
    wave->gauss = gauss_rule();
    for (int j = 0; j < FIELDS; j++)
        wave->at_v[j] = kernel_at_v(mode->l, j);
    if (!prepare_side(wave, END_PAST) || !prepare_side(wave, END_FUTURE) ||
        !kernel_table_init(&wave->inner_kernel,
                           mode->l <= PLAIN_KERNEL_L ? mode->l - 2 : FIT_TERMS + mode->l, true,
                           sample_inner, mode) ||
        !kernel_table_init(&wave->outer_kernel, mode->l - 1, true, sample_outer, mode))
        return OUT_OF_MEMORY(error);
    /* There the largest terms of the two forms are equal. */
    wave->inner_radius = wave->roughness > 0
                             ? sqrt(fabs(wave->at_v[0].d[2]) * wave->strain.size / wave->roughness)
                             : 0;
    return true;
}

void wave_free(Wave *wave)
{
    strain_free(&wave->strain);
    kernel_table_free(&wave->inner_kernel);
    kernel_table_free(&wave->outer_kernel);
    for (End end = 0; end < END_COUNT; end++)
        free(wave->nodes[end]);
}

typedef struct {
    const Wave *wave;
    const StrainSide *side;
    int channel;
    WaveIntegral integral;
} Quadrature;

static double angle_at(const Quadrature *quadrature, double x)
{
    const WaveIntegral *integral = &quadrature->integral;
    return kernel_angle(2 * (integral->v - quadrature->side->sign * x) /
                        (integral->v - integral->u));
}

/* Over |w| from low to high, in parts that are even in the angle whose cosine is x. `cached` are
 * the nodes of all that way, or NULL. */
static void add_piece(Quadrature *quadrature, const Fit *fit, const WaveNodes *cached, double low,
                      double high)
{
    const Wave *wave = quadrature->wave;
    WaveIntegral *integral = &quadrature->integral;
    const double sign = quadrature->side->sign;
    const double from = wave->mode.l > EXACT_L ? angle_at(quadrature, low) : 0;
    const double to = wave->mode.l > EXACT_L ? angle_at(quadrature, high) : 0;
    const int parts = 1 + (int)(wave->mode.l * fabs(to - from) / RULE_PHASE);
    if (cached && parts == 1) {
        wave->integrand->add(integral, cached, 1);
        return;
    }
    for (int i = 1; i <= parts; i++) {
        const double end =
            i == parts ? high
                       : sign *
                             (integral->v + integral->u +
                              (integral->v - integral->u) * cos(from + (to - from) * i / parts)) /
                             2;
        WaveNodes nodes;
        wave->integrand->place(&nodes, fit, quadrature->channel, &wave->gauss, sign, low, end);
        wave->integrand->add(integral, &nodes, 1);
        low = end;
    }
}

static void add_side(Quadrature *quadrature, End end, double low, double high)
{
    const Wave *wave = quadrature->wave;
    const StrainSide *side = quadrature->side = &wave->strain.sides[end];
    const Piece *pieces = side->table.pieces;
    const bool offset = quadrature->integral.offset != 0;
    for (size_t i = piecewise_find(&side->table, low);
         i < side->table.count && pieces[i].fit.low < high;) {
        size_t whole = 0;
        while (quadrature->channel == 0 && i + whole < side->table.count &&
               pieces[i + whole].fit.low >= low && pieces[i + whole].fit.high <= high &&
               (offset || !pieces[i + whole].empty) && (whole == 0 || wave->mode.l <= EXACT_L))
            whole++;
        const Fit *fit = &pieces[i].fit;
        if (whole > 1)
            wave->integrand->add(&quadrature->integral, &wave->nodes[end][i], whole);
        else if (offset || !pieces[i].empty)
            add_piece(quadrature, fit, whole ? &wave->nodes[end][i] : NULL, fmax(low, fit->low),
                      fmin(high, fit->high));
        i += whole > 1 ? whole : 1;
    }
    if (offset && high > side->end)
        add_piece(quadrature, &(Fit){0, 1, 1, {{0}}}, NULL, fmax(low, side->end), high);
}

/* The bracket at one end. At u it follows from k_j(-x) = (-1)^l k_(4-j)(x). */
static void add_bracket(const Wave *wave, int first, double way, double w, double radius,
                        double constant, double amplitude[FIELDS])
{
    double channels[FIT_CHANNELS];
    const double limit = strain_at(&wave->strain, w, channels)->limit;
    channels[0] += limit - constant;
    const double *h = channels + first;
    const double sign = way > 0 || wave->mode.l % 2 ? 1 : -1;
    for (int j = 0; j < 3; j++) {
        const double *k = wave->at_v[j].d;
        amplitude[way > 0 ? j : 4 - j] +=
            sign * (radius * (radius * h[2] * k[0] - way * h[1] * k[1]) + h[0] * k[2]);
    }
}

/* At large l, the bracket at the further end cancels against the integral beside it, and null
 * infinity magnifies what is left. The first form is then better, if the strain is busy near the
 * other end. */
static bool suits_first_form(const Wave *wave, double u, double v)
{
    const double radius = (v - u) / 2;
    if (radius <= wave->inner_radius || radius > BEYOND_TABLES || wave->mode.l <= PLAIN_KERNEL_L)
        return radius <= wave->inner_radius;
    double far[FIT_CHANNELS];
    strain_at(&wave->strain, u + v >= 0 ? v : u, far);
    const double distance = fmin(fabs(u), fabs(v)) + wave->strain.peak;
    return distance < wave->inner_radius &&
           wave->roughness * gsl_pow_2(distance * distance / radius) <
               gsl_pow_2(wave->mode.alpha0) / 8 * fabs(far[0]);
}

/* A constant in h gives no field. With the limit at the further end taken out, nothing cancels
 * there. */
void wave_at(const Wave *wave, bool derivative, double u, double v, double amplitude[FIELDS])
{
    const double radius = (v - u) / 2;
    const bool by_parts = derivative || !suits_first_form(wave, u, v);
    const End further = u + v >= 0 ? END_FUTURE : END_PAST;
    const double constant = wave->strain.sides[further].limit;
    Quadrature quadrature = {
        wave,
        NULL,
        by_parts ? derivative : 3,
        {by_parts ? &wave->outer_kernel : &wave->inner_kernel, by_parts, u, v, 0, {0}}};
    for (End end = 0; end < END_COUNT; end++) {
        const double low = end == END_FUTURE ? u : -v;
        const double high = end == END_FUTURE ? v : -u;
        quadrature.integral.offset =
            quadrature.channel == 0 ? wave->strain.sides[end].limit - constant : 0;
        if (high > 0)
            add_side(&quadrature, end, low > 0 ? low : 0, high);
    }
    for (int j = 0; j < 2 && radius > BEYOND_TABLES; j++)
        quadrature.integral.sum[further == END_FUTURE ? j : 4 - j] +=
            wave->tail[further][j] / (j == 0 ? radius : 1);
    const double factor = by_parts ? -1 / radius : radius * radius;
    for (int j = 0; j < FIELDS; j++)
        amplitude[j] = factor * quadrature.integral.sum[j];
    if (by_parts) {
        add_bracket(wave, derivative, 1, v, radius, constant, amplitude);
        add_bracket(wave, derivative, -1, u, radius, constant, amplitude);
    }
}
