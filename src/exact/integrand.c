#include "exact/integrand.h"

#include "numerics/kernel_lanes.h"

/* Adds the five integrands of riemann.h at these radii of the table. `data` holds the data there,
 * times the weights for dx/x. The nodes have the given place in their block. */
KERNEL void add_nodes(Integral *integral, size_t place, Lanes radius, const Lanes data[FIELDS])
{
    Lanes f[FIELDS];
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        f[k] = integral->reversed ? data[FIELDS - 1 - k] : data[k];
    const Lanes inverse = 1 / radius;
    const Lanes x = integral->inverted ? inverse : radius;
    const Lanes scale = 1 / (4 * integral->r) * (integral->inverted ? radius : inverse); /* 1/4rx */
    const Lanes from_a = x - integral->a;
    const Lanes to_b = integral->b - x;
    Lanes j[FIT_CHANNELS];
    kernel_at_lanes(&integral->kernel, &integral->near, 2 * from_a * to_b * scale, FIT_CHANNELS, j);

    const Lanes with_a = x + integral->a;
    const Lanes with_b = x + integral->b;
    const Lanes by_a = with_a * scale;
    const Lanes by_b = with_b * scale;
    const Lanes both = by_a * with_b;
    /* The factors of a field's own data and of its neighbour's, for s = 1 and s = 2. */
    const Lanes own1 = j[1] + both * j[SPINS + 1];
    const Lanes own2 = 2 * j[2] + both * j[SPINS + 2];
    const Lanes next1 = integral->alpha0 / 2 * j[1] * f[2];
    const Lanes next2 = integral->alpha2 / 2 * j[2];
    const Lanes terms[FIELDS] = {
        -by_a * (by_a * with_a) * (with_a * next2 * f[1] + from_a * own2 * f[0]),
        -by_a * (with_a * next1 + from_a * own1 * f[1]),
        integral->alpha0 / 2 * j[0] * f[1] - to_b * by_a * j[SPINS] * f[2],
        by_b * (with_b * next1 - to_b * own1 * f[3]),
        by_b * (by_b * with_b) * (with_b * next2 * f[3] - to_b * own2 * f[4])};
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        store(integral->sums[k] + place, load(integral->sums[k] + place) + terms[k]);
}

static void add_rule(Integral *integral, const Rule *rule)
{
    const size_t size = (size_t)rule->size;
    for (size_t i = 0; i < size; i += LANES) {
        const Lanes x = rule->low + (rule->high - rule->low) * load(rule->node + i);
        Lanes factor = x; /* from f/x^2 dx to f dx/x */
        UNROLLED
        for (int power = 0; power < KERNEL_POLE; power++)
            factor *= x;
        Lanes data[FIELDS];
        UNROLLED
        for (size_t k = 0; k < FIELDS; k++)
            data[k] = factor * load(rule->weight + k * size + i);
        add_nodes(integral, i % BLOCK, x, data);
    }
}

static void add_fit(Integral *integral, const Fit *fit, const GaussRule *gauss, double low,
                    double high)
{
    for (size_t i = 0; i < FIT_TERMS; i += LANES) {
        const Lanes x = low + (high - low) * load(gauss->x + i);
        const Lanes weight = (high - low) * load(gauss->weight + i) * x;
        Lanes data[FIT_CHANNELS];
        fit_at_lanes(fit, x, FIELDS, data);
        UNROLLED
        for (int k = 0; k < FIELDS; k++)
            data[k] *= weight;
        add_nodes(integral, i % BLOCK, x, data);
    }
}

static void finish(const Integral *integral, double psi[FIELDS])
{
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        psi[k] += block_sum(integral->sums[k]);
}

const Integrand SIMD_NAME(integrand) = {add_rule, add_fit, finish};
