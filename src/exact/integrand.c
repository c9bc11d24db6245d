#include "exact/integrand.h"

#include "numerics/kernel_lanes.h"

/* The factors of the integrand in riemann.h that depend on the point. */
typedef struct {
    Lanes x_plus_a;
    Lanes x_minus_a;
    Lanes x_plus_b;
    Lanes scale; /* 1/(4rx) */
} Factors;

/* The integrand of riemann.h for s = 1, given the data of that field and of the next. `j` holds J
 * for each s, and then J'. */
KERNEL Lanes spin1_term(const Integral *integral, Factors at, const Lanes j[FIT_CHANNELS],
                        Lanes own, Lanes next)
{
    const Lanes ratio = at.x_plus_a * at.scale;
    return ratio * (at.x_plus_a * (integral->alpha0 / 2 * j[1]) * next +
                    at.x_minus_a * (j[1] + ratio * at.x_plus_b * j[SPINS + 1]) * own);
}

/* The same for s = 2. */
KERNEL Lanes spin2_term(const Integral *integral, Factors at, const Lanes j[FIT_CHANNELS],
                        Lanes own, Lanes next)
{
    const Lanes ratio = at.x_plus_a * at.scale;
    return ratio * (ratio * at.x_plus_a) *
           (at.x_plus_a * (integral->alpha2 / 2 * j[2]) * next +
            at.x_minus_a * (2 * j[2] + ratio * at.x_plus_b * j[SPINS + 2]) * own);
}

/* Adds the five integrands at these radii of the table. `data` holds the data there, times the
 * weights for dx/x. The nodes have the given place in their block. */
KERNEL void add_nodes(Integral *integral, size_t place, Lanes radius, const Lanes data[FIELDS])
{
    Lanes f[FIELDS];
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        f[k] = integral->reversed ? data[FIELDS - 1 - k] : data[k];
    const Lanes inverse = 1 / radius;
    const Lanes x = integral->inverted ? inverse : radius;
    const Lanes scale = 1 / (4 * integral->r) * (integral->inverted ? radius : inverse);
    const Factors at = {x + integral->a, x - integral->a, x + integral->b, scale};
    const Lanes x_minus_b = x - integral->b;
    Lanes j[FIT_CHANNELS];
    kernel_at_lanes(&integral->kernel, &integral->near, -2 * at.x_minus_a * x_minus_b * scale,
                    FIT_CHANNELS, j);

    Lanes terms[FIELDS];
    terms[0] = -spin2_term(integral, at, j, f[0], f[1]);
    terms[1] = -spin1_term(integral, at, j, f[1], f[2]);
    terms[2] =
        integral->alpha0 / 2 * j[0] * f[1] + x_minus_b * at.x_plus_a * scale * j[SPINS] * f[2];
    if (integral->a > 0) {
        const Factors reflected = {at.x_plus_b, x_minus_b, at.x_plus_a, scale};
        terms[3] = spin1_term(integral, reflected, j, f[3], f[2]);
        terms[4] = spin2_term(integral, reflected, j, f[4], f[3]);
    } else { /* inside the light cone of the centre: psi_1 and psi_0 of the mirror image */
        const Factors mirrored = {x_minus_b, at.x_plus_b, at.x_minus_a, -scale};
        kernel_at_lanes(&integral->kernel, &integral->mirrored_near,
                        2 * at.x_plus_a * at.x_plus_b * scale, FIT_CHANNELS, j);
        terms[3] = integral->mirror_sign * spin1_term(integral, mirrored, j, f[1], f[2]);
        terms[4] = integral->mirror_sign * spin2_term(integral, mirrored, j, f[0], f[1]);
    }
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        store(integral->sums[k] + place, load(integral->sums[k] + place) + terms[k]);
}

static void add_rule(Integral *integral, const Rule *rule)
{
    const size_t size = (size_t)rule->size;
    for (size_t i = 0; i < size; i += LANES) {
        const Lanes x = rule->low + (rule->high - rule->low) * load(rule->node + i);
        /* The rule's weights are those of f/x^(2 + KERNEL_POLE) dx, and f dx/x is wanted. */
        Lanes factor = x;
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

const Integrand SIMD_NAME(integrand) = {add_rule, add_fit};
