#include "physics/wave_integrand.h"

#include "numerics/kernel_lanes.h"

/* Give `parts` as a constant, so that the powers cost only their multiplications. */
KERNEL void apply_powers(int parts, Lanes plus, Lanes minus, Lanes k[FIT_CHANNELS])
{
    UNROLLED
    for (int j = 0; j < FIELDS; j++) {
        UNROLLED
        for (int i = 0; i < wave_kernel_power(parts, j); i++) {
            k[j] *= minus;
            k[4 - j] *= plus;
        }
    }
}

/* A node's distances from u and v are found without its time w. The rounding of w would be large
 * beside them where R is small. */
static void add_rule(WaveIntegral *integral, const Rule *rule)
{
    const WaveKernel *kernel = integral->kernel;
    const double inverse_radius = 2 / (integral->v - integral->u);
    const double after_u = integral->sign * rule->low - integral->u;
    const double before_v = integral->v - integral->sign * rule->low;
    const double width = integral->sign * (rule->high - rule->low);
    const size_t size = (size_t)rule->size;
    const size_t count = (size_t)integral->count;
    const double *weight = rule->weight + (size_t)integral->first_channel * size;
    for (size_t i = 0; i < size; i += LANES) {
        const Lanes step = width * load(rule->node + i);
        const Lanes plus = (after_u + step) * inverse_radius;   /* 1 + x */
        const Lanes minus = (before_v - step) * inverse_radius; /* 1 - x */
        Lanes k[FIT_CHANNELS];
        kernel_at_lanes(&kernel->polynomials, &integral->near, minus, FIELDS, k);
        switch (kernel->parts) {
        case 0: apply_powers(0, plus, minus, k); break;
        case 1: apply_powers(1, plus, minus, k); break;
        case 2: apply_powers(2, plus, minus, k); break;
        default: apply_powers(OUTER_PARTS, plus, minus, k); break;
        }
        for (size_t n = 0; n < count; n++) {
            const Lanes h = load(weight + n * size + i);
            UNROLLED
            for (int j = 0; j < FIELDS; j++) {
                double *sum = integral->sums[n][j] + i % BLOCK;
                store(sum, load(sum) + h * k[j]);
            }
        }
    }
}

/* Give `channels` as a constant. */
KERNEL void weigh(const Fit *fit, const GaussRule *gauss, double low, double high, int channels,
                  double weight[STRAIN_CHANNELS * FIT_TERMS])
{
    for (size_t i = 0; i < FIT_TERMS; i += LANES) {
        Lanes value[FIT_CHANNELS];
        fit_at_lanes(fit, low + (high - low) * load(gauss->x + i), channels, value);
        UNROLLED
        for (size_t channel = 0; channel < (size_t)channels; channel++)
            store(weight + channel * FIT_TERMS + i,
                  (high - low) * load(gauss->weight + i) * value[channel]);
    }
}

static void add_fit(WaveIntegral *integral, const Fit *fit, const GaussRule *gauss, double low,
                    double high)
{
    double weight[STRAIN_CHANNELS * FIT_TERMS];
    if (integral->first_channel + integral->count == 1) /* the usual case, and quickest alone */
        weigh(fit, gauss, low, high, 1, weight);
    else
        weigh(fit, gauss, low, high, STRAIN_CHANNELS, weight);
    add_rule(integral, &(Rule){low, high, FIT_TERMS, gauss->x, weight});
}

const WaveIntegrand SIMD_NAME(wave_integrand) = {add_rule, add_fit};
