#include "physics/wave_integrand.h"

#include "numerics/kernel_lanes.h"

static void place(WaveNodes *nodes, const Fit *fit, int channel, const GaussRule *rule, double sign,
                  double low, double high)
{
    for (size_t i = 0; i < FIT_TERMS; i += LANES) {
        const Lanes x = low + (high - low) * load(rule->x + i);
        Lanes value[FIT_CHANNELS];
        if (channel == 0) /* the usual one, and quickest alone */
            fit_at_lanes(fit, x, 1, value);
        else
            fit_at_lanes(fit, x, 4, value);
        store(nodes->w + i, sign * x);
        store(nodes->weight + i, (high - low) * load(rule->weight + i));
        store(nodes->value + i, value[channel]);
    }
}

static void add(WaveIntegral *integral, const WaveNodes *nodes, size_t count)
{
    const WaveIntegral local = *integral;
    const double inverse_radius = 2 / (local.v - local.u);
    double sums[FIELDS][BLOCK];
    for (size_t lane = 0; lane < BLOCK; lane += LANES) {
        Lanes sum[FIELDS] = {0};
        int near = 0;
        for (size_t block = 0; block < count * FIT_TERMS / BLOCK; block++) {
            const WaveNodes *rule = &nodes[block * BLOCK / FIT_TERMS];
            const size_t i = block * BLOCK % FIT_TERMS + lane;
            const Lanes plus = (load(rule->w + i) - local.u) * inverse_radius;  /* 1 + x */
            const Lanes minus = (local.v - load(rule->w + i)) * inverse_radius; /* 1 - x */
            const Lanes h = load(rule->weight + i) * (load(rule->value + i) + local.offset);
            Lanes k[FIT_CHANNELS];
            kernel_at_lanes(local.kernel, &near, minus, FIELDS, k);
            if (local.by_parts) {
                k[0] *= plus;
                k[4] *= minus;
            } else {
                const Lanes both = plus * minus;
                k[0] *= plus * plus * (plus * plus);
                k[1] *= plus * plus * both;
                k[2] *= both * both;
                k[3] *= minus * minus * both;
                k[4] *= minus * minus * (minus * minus);
            }
            UNROLLED
            for (int j = 0; j < FIELDS; j++)
                sum[j] += h * k[j];
        }
        UNROLLED
        for (int j = 0; j < FIELDS; j++)
            store(sums[j] + lane, sum[j]);
    }
    UNROLLED
    for (int j = 0; j < FIELDS; j++)
        integral->sum[j] += block_sum(sums[j]);
}

const WaveIntegrand SIMD_NAME(wave_integrand) = {place, add};
