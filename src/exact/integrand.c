#include "exact/integrand.h"

#include "numerics/kernel_lanes.h"

#include <math.h>

static void place_gauss(NodeBlock blocks[GAUSS_BLOCKS], const Fit *fit, const GaussRule *rule,
                        double low, double high)
{
    for (size_t node = 0; node < FIT_TERMS; node += LANES) {
        NodeBlock *block = &blocks[node / BLOCK];
        const size_t i = node % BLOCK;
        const Lanes x = low + (high - low) * load(rule->x + node);
        const Lanes weight = (high - low) * load(rule->weight + node) * x;
        store(block->x + i, x);
        store(block->inverse + i, 1 / x);
        Lanes value[FIT_CHANNELS];
        fit_at_lanes(fit, x, FIELDS, value);
        UNROLLED
        for (int k = 0; k < FIELDS; k++)
            store(block->f[k] + i, weight * value[k]);
    }
}

/* A kernel times x^CONDENSED_MAX_L is the polynomial through its values at one block of nodes, so
 * each Gauss node hands its data over to those by Lagrange's formula. */
static void condense(NodeBlock *condensed, const NodeBlock gauss[GAUSS_BLOCKS])
{
    memset(condensed->f, 0, sizeof condensed->f);
    const Lanes one = broadcast(1);
    for (int i = 0; i < BLOCK; i += LANES) {
        const Lanes here = load(condensed->x + i);
        for (int node = 0; node < FIT_TERMS; node++) {
            const NodeBlock *block = &gauss[node / BLOCK];
            Lanes above = one;
            Lanes below = one;
            for (int other = 0; other < BLOCK; other++) {
                /* As ratios, which neither overflow nor vanish at any radius. */
                const Lanes apart = (here - condensed->x[other]) * condensed->inverse[0];
                const double away =
                    (block->x[node % BLOCK] - condensed->x[other]) * condensed->inverse[0];
                above *= if_positive(apart * apart, broadcast(away), one);
                below *= if_positive(apart * apart, apart, one);
            }
            for (int power = 0; power < CONDENSED_MAX_L; power++)
                above *= here * block->inverse[node % BLOCK];
            for (int k = 0; k < FIELDS; k++)
                store(condensed->f[k] + i,
                      load(condensed->f[k] + i) + above / below * block->f[k][node % BLOCK]);
        }
    }
}

static void place(Nodes *nodes, const Fit *fit, const GaussRule *rule, double low, double high)
{
    place_gauss(nodes->gauss, fit, rule, low, high);

    /* Every other Gauss node, counted from either end, of the octave that holds the interval. */
    const double octave = ldexp(1, ilogb(low));
    if (high <= 2 * octave) {
        low = octave;
        high = 2 * octave;
    }
    for (int i = 0; i < BLOCK; i++) {
        nodes->condensed.x[i] = low + (high - low) * rule->x[2 * i + (i >= BLOCK / 2)];
        nodes->condensed.inverse[i] = 1 / nodes->condensed.x[i];
    }
    condense(&nodes->condensed, nodes->gauss);
}

KERNEL void add_at(Integral *integral, const NodeBlock *block, size_t i, const Lanes f[FIELDS],
                   Lanes sum[FIELDS])
{
    const Lanes x = load((integral->inverted ? block->inverse : block->x) + i);
    const Lanes scale = /* 1/(4rx) */
        1 / (4 * integral->r) * load((integral->inverted ? block->x : block->inverse) + i);
    const Lanes from_a = x - integral->a;
    const Lanes to_b = integral->b - x;
    Lanes j[FIT_CHANNELS];
    kernel_at_lanes(&integral->kernel, &integral->near, 2 * from_a * to_b * scale, FIT_CHANNELS, j);

    const Lanes with_a = x + integral->a;
    const Lanes with_b = x + integral->b;
    const Lanes by_a = with_a * scale;
    const Lanes by_b = with_b * scale;
    const Lanes both = by_a * with_b;
    const Lanes own1 = j[1] + both * j[SPINS + 1];
    const Lanes own2 = 2 * j[2] + both * j[SPINS + 2];
    const Lanes next1 = integral->alpha0 / 2 * j[1] * f[2];
    const Lanes next2 = integral->alpha2 / 2 * j[2];
    sum[0] -= by_a * (by_a * with_a) * (with_a * next2 * f[1] + from_a * own2 * f[0]);
    sum[1] -= by_a * (with_a * next1 + from_a * own1 * f[1]);
    sum[2] += integral->alpha0 / 2 * j[0] * f[1] - to_b * by_a * j[SPINS] * f[2];
    sum[3] += by_b * (with_b * next1 - to_b * own1 * f[3]);
    sum[4] += by_b * (by_b * with_b) * (with_b * next2 * f[3] - to_b * own2 * f[4]);
}

KERNEL Lanes data_of(const Integral *integral, const NodeBlock *block, int k, size_t i)
{
    return load(block->f[integral->reversed ? FIELDS - 1 - k : k] + i);
}

KERNEL bool have_same_nodes(const NodeBlock *one, const NodeBlock *other)
{
    return one->x[0] == other->x[0] && one->x[BLOCK - 1] == other->x[BLOCK - 1];
}

KERNEL void add_blocks(Integral *integral, const NodeBlock *const *blocks, size_t count)
{
    double sums[FIELDS][BLOCK];
    for (size_t i = 0; i < BLOCK; i += LANES) {
        Lanes sum[FIELDS] = {0};
        for (size_t next = 0; next < count;) {
            const NodeBlock *block = blocks[next++];
            Lanes f[FIELDS];
            UNROLLED
            for (int k = 0; k < FIELDS; k++)
                f[k] = data_of(integral, block, k, i);
            for (; next < count && have_same_nodes(blocks[next], block); next++) {
                UNROLLED
                for (int k = 0; k < FIELDS; k++)
                    f[k] += data_of(integral, blocks[next], k, i);
            }
            add_at(integral, block, i, f, sum);
        }
        UNROLLED
        for (int k = 0; k < FIELDS; k++)
            store(sums[k] + i, sum[k]);
    }
    UNROLLED
    for (int k = 0; k < FIELDS; k++)
        integral->sum[k] += block_sum(sums[k]);
}

static void add(Integral *integral, const NodeBlock *const *blocks, size_t count)
{
    /* NOLINTNEXTLINE(bugprone-branch-clone): the first copy is compiled without the look-up. */
    if (integral->kernel.count == 1)
        add_blocks(integral, blocks, count);
    else
        add_blocks(integral, blocks, count);
}

const Integrand SIMD_NAME(integrand) = {place, place_gauss, add};
