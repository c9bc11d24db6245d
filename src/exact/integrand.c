#include "exact/integrand.h"

#include "base/array.h"
#include "numerics/lanes.h"

#include <gsl/gsl_math.h>

KERNEL void fit_at_lanes(const Fit *fit, Lanes x, int channels, Lanes value[FIT_CHANNELS])
{
    const Lanes z = (x - fit->low) * (2 / (fit->high - fit->low)) - 1;
    Lanes previous = z;
    Lanes present = (Lanes){0} + 1;
    UNROLLED
    for (int channel = 0; channel < channels; channel++)
        value[channel] = (Lanes){0};
    for (int n = 0; n < fit->terms; n++) {
        UNROLLED
        for (int channel = 0; channel < channels; channel++)
            value[channel] += fit->coefficient[n][channel] * present;
        const Lanes next = 2 * z * present - previous;
        previous = present;
        present = next;
    }
}

static void place(Nodes *nodes, const Fit *fit, const GaussRule *rule, double low, double high)
{
    for (int i = 0; i < FIT_TERMS; i += LANES) {
        const Lanes x = low + (high - low) * load(rule->x + i);
        const Lanes inverse = 1 / x;
        Lanes value[FIT_CHANNELS];
        fit_at_lanes(fit, x, FIELDS, value);
        store(nodes->x + i, x);
        store(nodes->inverse + i, inverse);
        store(nodes->weight + i, (high - low) * load(rule->weight + i) * inverse);
        UNROLLED
        for (int k = 0; k < FIELDS; k++)
            store(nodes->f[k] + i, x * x * value[k]);
    }
}

/* Where the kernel has many panels, each node has to find its own. */
static void look_up(RiemannKernel kernel, const double depth[FIT_TERMS],
                    double value[FIT_CHANNELS][FIT_TERMS])
{
    const Fit *last = kernel.panels + kernel.count - 1;
    const Fit *panel = kernel.panels + min_int((int)(kernel_angle(depth[0]) / M_PI * kernel.count),
                                               kernel.count - 1);
    for (int i = 0; i < FIT_TERMS; i++) {
        while (panel > kernel.panels && depth[i] < panel->low)
            panel--;
        while (panel < last && depth[i] > panel->high)
            panel++;
        double channels[FIT_CHANNELS];
        fit_at(panel, depth[i], channels);
        for (int channel = 0; channel < FIT_CHANNELS; channel++)
            value[channel][i] = channels[channel];
    }
}

KERNEL void add_at(Integral *integral, const Nodes *nodes, int i, Lanes x, Lanes scale,
                   const Lanes j[FIT_CHANNELS])
{
    Lanes f[FIELDS];
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        f[k] = load(nodes->f[integral->reversed ? FIELDS - 1 - k : k] + i);
    const double c0 = integral->alpha0 / 2;
    const double c2 = integral->alpha2 / 2;
    const Lanes from_a = x - integral->a;
    const Lanes from_b = x - integral->b;
    const Lanes with_a = x + integral->a;
    const Lanes with_b = x + integral->b;
    const Lanes both = with_a * with_b * scale;
    const Lanes own1 = j[1] + both * j[SPINS + 1];
    const Lanes own2 = 2 * j[2] + both * j[SPINS + 2];
    const Lanes terms[FIELDS] = {
        -with_a * scale * (with_a * with_a * scale) *
            (with_a * c2 * j[2] * f[1] + from_a * own2 * f[0]),
        -with_a * scale * (with_a * c0 * j[1] * f[2] + from_a * own1 * f[1]),
        c0 * j[0] * f[1] + from_b * with_a * scale * j[SPINS] * f[2],
        with_b * scale * (with_b * c0 * j[1] * f[2] + from_b * own1 * f[3]),
        with_b * scale * (with_b * with_b * scale) *
            (with_b * c2 * j[2] * f[3] + from_b * own2 * f[4]),
    };
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        store(integral->sum[k] + i,
              load(integral->sum[k] + i) + load(nodes->weight + i) * terms[k]);
}

static void add(Integral *integral, const Nodes *nodes)
{
    const double *radius = integral->inverted ? nodes->inverse : nodes->x;
    const double *inverse = integral->inverted ? nodes->x : nodes->inverse;
    const double quarter = 1 / (4 * integral->r);
    double depth[FIT_TERMS];
    for (int i = 0; i < FIT_TERMS; i += LANES) {
        const Lanes x = load(radius + i);
        store(depth + i, 2 * (x - integral->a) * (integral->b - x) * (quarter * load(inverse + i)));
    }
    const bool whole = integral->kernel.count == 1;
    double looked_up[FIT_CHANNELS][FIT_TERMS];
    if (!whole)
        look_up(integral->kernel, depth, looked_up);

    for (int i = 0; i < FIT_TERMS; i += LANES) {
        Lanes j[FIT_CHANNELS];
        if (whole) {
            fit_at_lanes(integral->kernel.panels, load(depth + i), FIT_CHANNELS, j);
        } else {
            UNROLLED
            for (int channel = 0; channel < FIT_CHANNELS; channel++)
                j[channel] = load(looked_up[channel] + i);
        }
        add_at(integral, nodes, i, load(radius + i), quarter * load(inverse + i), j); /* 1/(4rx) */
    }
}

const Integrand SIMD_NAME(integrand) = {place, add};
