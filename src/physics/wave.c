#include "physics/wave.h"

#include "numerics/lanes.h"
#include "physics/stand_ins.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

/* Up to this l, Gauss's rule is exact for the product of a kernel and a piece of the strain. Above
 * it, a rule may only span RULE_PHASE of the kernel's oscillation. */
enum { EXACT_L = FIT_TERMS - 2 };

/* Above this l, the inner form may be the better one far from the centre too. */
enum { LARGE_L = 8 };

/* A rule spans at most this ratio of times |w|. Its rounding is then of the order of that of w. */
#define WIDEST_RULE 4.0

/* The number of nodes in a rule. The kernels have the degree l + 2, so l + 3 nodes are exact. If
 * that exceeds FIT_TERMS, MOST_RULE_NODES are taken, which resolve any kernel over RULE_PHASE. */
static int rule_size(int l)
{
    if (l + 3 <= BLOCK)
        return BLOCK;
    return l + 3 <= FIT_TERMS ? FIT_TERMS : MOST_RULE_NODES;
}

/* On future null infinity, every finite time has x = -1. There k_1''' is a constant, and k_0''' is
 * a constant times w/R. The past is the mirror image. */
static void integrate_tail(Wave *wave, End end)
{
    const StrainSide *side = &wave->strain.sides[end];
    for (int j = 0; j < 2; j++)
        wave->tail[end][j] = wave_kernel_polynomial(&wave->outer_kernel,
                                                    end == END_FUTURE ? j : 4 - j, -side->sign) *
                             series_integral(&side->series.rest, 2 - j, 1 / side->end);
}

/* The outer form rounds like its term h k_0''. The inner form rounds like R^2 Int |h'''| dw, where
 * the integral spans no more than 2R. */
static void find_inner_radius(Wave *wave)
{
    double largest = 0; /* of |h'''| */
    for (End end = 0; end < END_COUNT; end++) {
        const Piecewise *table = &wave->strain.sides[end].table;
        for (const Piece *piece = table->pieces; piece < table->pieces + table->count; piece++) {
            const double size = fit_size(&piece->fit, 3);
            wave->roughness += size * (piece->fit.high - piece->fit.low);
            largest = fmax(largest, size);
        }
    }
    const double outer = fabs(wave->outer_kernel.at_v[2][0]) * wave->strain.size;
    wave->inner_radius =
        wave->roughness > 0 ? fmax(sqrt(outer / wave->roughness), cbrt(outer / (2 * largest))) : 0;
}

bool wave_prepare(Wave *wave, const Mode *mode)
{
    static const WaveIntegrand *const integrands[SIMD_COUNT] = SIMD_VARIANTS(&wave_integrand);
    wave->mode = *mode;
    wave->integrand = integrands[simd_resolve(SIMD_AUTO)];
    if (!wave_kernel_init(&wave->inner_kernel, mode->l, 0) ||
        !wave_kernel_init(&wave->outer_kernel, mode->l, OUTER_PARTS))
        return false;
    const RuleShape shape = {STRAIN_CHANNELS, rule_size(mode->l), .most_ratio = WIDEST_RULE};
    for (End end = 0; end < END_COUNT; end++) {
        if (!rule_tree_init(&wave->rules[end], &wave->strain.sides[end].table, shape))
            return false;
        integrate_tail(wave, end);
    }
    find_inner_radius(wave);
    return true;
}

void wave_destroy(Wave *wave)
{
    if (!wave)
        return;
    strain_free(&wave->strain);
    kernel_table_free(&wave->inner_kernel.polynomials);
    kernel_table_free(&wave->outer_kernel.polynomials);
    for (End end = 0; end < END_COUNT; end++)
        rule_tree_free(&wave->rules[end]);
    free(wave);
}

typedef struct {
    const Wave *wave;
    WaveIntegral integral;
} Quadrature;

/* The angle whose cosine is x, at |w| = time. The kernels oscillate like cos(l angle). */
static double angle_at(const WaveIntegral *integral, double time)
{
    return kernel_angle(2 * (integral->v - integral->sign * time) / (integral->v - integral->u));
}

static bool take_rule(void *context, const Rule *rule)
{
    Quadrature *quadrature = context;
    WaveIntegral *integral = &quadrature->integral;
    const int l = quadrature->wave->mode.l;
    if (l > EXACT_L &&
        l * fabs(angle_at(integral, rule->high) - angle_at(integral, rule->low)) >= RULE_PHASE)
        return false;
    quadrature->wave->integrand->add_rule(integral, rule);
    return true;
}

/* Adds a fit over |w| from low to high, with as many Gauss rules as the kernels need. These are
 * even in the angle. */
static void take_part(void *context, const Fit *fit, double low, double high)
{
    Quadrature *quadrature = context;
    WaveIntegral *integral = &quadrature->integral;
    const Wave *wave = quadrature->wave;
    const int l = wave->mode.l;
    const double from = l > EXACT_L ? angle_at(integral, low) : 0;
    const double to = l > EXACT_L ? angle_at(integral, high) : 0;
    const int rules = 1 + (int)(l * fabs(to - from) / RULE_PHASE);
    for (int i = 1; i <= rules; i++) {
        double end = high;
        if (i < rules) {
            const double x = cos(from + (to - from) * i / rules);
            end = integral->sign * (integral->v * (1 + x) + integral->u * (1 - x)) / 2;
        }
        wave->integrand->add_fit(integral, fit, &wave->rules[END_PAST].gauss, low, end);
        low = end;
    }
}

/* Adds the times from u to v that lie on one side of 0, for the strain less a constant. */
static void add_side(Quadrature *quadrature, End end, double constant)
{
    static const RuleTaker taker = {take_rule, take_part};
    WaveIntegral *integral = &quadrature->integral;
    const StrainSide *side = &quadrature->wave->strain.sides[end];
    const double nearer = end == END_FUTURE ? integral->u : -integral->v;
    const double low = nearer > 0 ? nearer : 0;
    const double high = end == END_FUTURE ? integral->v : -integral->u;
    if (high <= 0)
        return;
    integral->sign = side->sign;
    rule_tree_cover(&quadrature->wave->rules[end], low, high, &taker, quadrature);
    /* The table holds h less its limit on this side. */
    if (integral->first_channel == 0 && side->limit != constant)
        take_part(quadrature, &(Fit){0, high, 1, {{side->limit - constant}}}, low, high);
}

/* Adds the terms that integrating by parts leaves at one end: at w = v for way = 1, and at w = u
 * for way = -1. Those at u follow from k_j(-x) = (-1)^l k_(4-j)(x). */
static void add_bracket(const Wave *wave, const WaveRequest *request, double way, double w,
                        double radius, double constant, double result[][FIELDS])
{
    double h[FIT_CHANNELS];
    const double limit = strain_at(&wave->strain, w, h)->limit;
    h[0] += limit - constant;
    double factor = way > 0 || wave->mode.l % 2 ? request->factor : -request->factor;
    for (int i = 0; i < request->kernel->parts; i++) {
        for (int n = 0; n < request->count; n++)
            for (int j = 0; j <= i; j++) /* the other kernels still vanish there */
                result[n][way > 0 ? j : 4 - j] +=
                    factor * request->kernel->at_v[i][j] * h[request->first_order + n - 1 - i];
        factor *= -way / radius;
    }
}

static End further_end(double u, double v)
{
    return u + v >= 0 ? END_FUTURE : END_PAST;
}

void wave_integrate(const Wave *wave, const WaveRequest *request, double u, double v,
                    double result[][FIELDS])
{
    const double radius = (v - u) / 2;
    const int parts = request->kernel->parts;
    /* A constant in h gives no field. With the limit at the further end taken out, the integral and
     * the bracket have nothing to cancel there. */
    const double constant = wave->strain.sides[further_end(u, v)].limit;

    Quadrature quadrature = {
        wave,
        {request->kernel, 0, request->first_order - parts, request->count, u, v, .sums = {{{0}}}}};
    for (End end = 0; end < END_COUNT; end++)
        add_side(&quadrature, end, constant);

    double factor = request->factor;
    for (int i = 0; i < parts; i++)
        factor /= -radius;
    for (int n = 0; n < request->count; n++)
        for (int j = 0; j < FIELDS; j++) /* adding 0 turns -0 into 0 */
            result[n][j] = factor * block_sum(quadrature.integral.sums[n][j]) + 0.0;
    if (parts > 0) {
        add_bracket(wave, request, 1, v, radius, constant, result);
        add_bracket(wave, request, -1, u, radius, constant, result);
    }
}

/* At large l there is a second case for the inner form. The outer form's bracket at the further end
 * is of order l^2 h, and cancels against the integral beside it; null infinity magnifies what is
 * left. If the strain changes only within a short distance d of the nearer end, the inner form
 * rounds less, since its kernels are of order (d/R)^4 there. */
static bool suits_inner_form(const Wave *wave, double u, double v)
{
    const double radius = (v - u) / 2;
    if (radius <= wave->inner_radius)
        return true;
    if (radius > TABLE_END || wave->mode.l <= LARGE_L)
        return false;
    double far[FIT_CHANNELS];
    strain_at(&wave->strain, further_end(u, v) == END_FUTURE ? v : u, far);
    const double distance = fmin(fabs(u), fabs(v)) + wave->strain.peak;
    const double inner_terms = wave->roughness * gsl_pow_2(distance * distance / radius);
    const double outer_terms = gsl_pow_2(wave->mode.alpha0) / 8 * fabs(far[0]);
    return distance < wave->inner_radius && inner_terms < outer_terms;
}

/* The derivative always takes the outer form, since the table has no h''''. */
void wave_at(const Wave *wave, bool derivative, double u, double v, double amplitude[FIELDS])
{
    const double radius = (v - u) / 2;
    const bool inner = !derivative && suits_inner_form(wave, u, v);
    const WaveRequest request = {.kernel = inner ? &wave->inner_kernel : &wave->outer_kernel,
                                 .first_order = derivative ? 4 : 3,
                                 .count = 1,
                                 .factor = radius * radius};
    double result[1][FIELDS];
    wave_integrate(wave, &request, u, v, result);
    memcpy(amplitude, result, sizeof result);
    if (radius > TABLE_END && !derivative) {
        const End end = further_end(u, v);
        amplitude[end == END_FUTURE ? 0 : 4] -= wave->tail[end][0] / radius / radius;
        amplitude[end == END_FUTURE ? 1 : 3] -= wave->tail[end][1] / radius;
    }
}
