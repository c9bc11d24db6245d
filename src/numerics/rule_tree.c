#include "numerics/rule_tree.h"

#include "numerics/lanes.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(LANES == 2, "this file is built once, for the baseline instruction set");

/* Is added to the distance from a node, so that a point exactly on it needs no case of its own.
 * Any other distance is above 1e-19, and does not change. */
#define ON_NODE 1e-100

/* In the tree's array, a stretch is followed by all the stretches within its first half, and then
 * by those within its second. */
struct Stretch {
    const Piece *pieces;
    size_t count;
    bool empty;
    Rule rule; /* Its range leaves out empty pieces at the ends. The size is 0 if there is none. */
};

/* The number of stretches in the tree over that many pieces. */
static size_t stretches_for(size_t pieces)
{
    return 2 * pieces - 1;
}

static Stretch *second_half(Stretch *stretch)
{
    return stretch + 1 + stretches_for(stretch->count / 2);
}

typedef struct {
    RuleTree *tree;
    double barycentric[MOST_RULE_NODES]; /* the factors of Lagrange's polynomials */
    double *unused;                      /* the next free place among the tree's weights */
} Builder;

static double *new_weights(Builder *builder, int size)
{
    double *weights = builder->unused;
    const size_t count = (size_t)builder->tree->shape.channels * (size_t)size;
    builder->unused += count;
    return memset(weights, 0, count * sizeof *weights);
}

/* Sets Lagrange's polynomials for the tree's nodes at z, by the barycentric formula, and returns
 * the number by which all of them are still to be divided. */
static double lagrange_at(const Builder *builder, double z, double lagrange[MOST_RULE_NODES])
{
    const RuleTree *tree = builder->tree;
    Lanes sum = {0};
    UNROLLED
    for (int m = 0; m < tree->shape.size; m += LANES) {
        const Lanes term = load(builder->barycentric + m) / (z - load(tree->node + m) + ON_NODE);
        store(lagrange + m, term);
        sum += term;
    }
    return sum[0] + sum[1];
}

/* Applies the rule `part` to Lagrange's polynomials of `whole`, and adds the results to `weights`.
 */
static void add_to_weights(const Builder *builder, const Rule *part, const Rule *whole,
                           double *weights)
{
    const double start = (part->low - whole->low) / (whole->high - whole->low);
    const double share = (part->high - part->low) / (whole->high - whole->low);
    double lagrange[MOST_RULE_NODES][MOST_RULE_NODES];
    double inverse[MOST_RULE_NODES];
    for (int i = 0; i < part->size; i++)
        inverse[i] = 1 / lagrange_at(builder, start + share * part->node[i], lagrange[i]);
    for (ptrdiff_t channel = 0; channel < builder->tree->shape.channels; channel++) {
        for (ptrdiff_t block = 0; block < whole->size; block += BLOCK) {
            Lanes sum[BLOCK / LANES] = {0};
            for (ptrdiff_t i = 0; i < part->size; i++) {
                const double weight = part->weight[channel * part->size + i] * inverse[i];
                UNROLLED
                for (ptrdiff_t m = 0; m < BLOCK / LANES; m++)
                    sum[m] += weight * load(lagrange[i] + block + m * LANES);
            }
            double *to = weights + channel * whole->size + block;
            for (ptrdiff_t m = 0; m < BLOCK / LANES; m++)
                store(to + m * LANES, load(to + m * LANES) + sum[m]);
        }
    }
}

/* One rule for neighbouring parts, given in ascending order. */
static Rule condense(Builder *builder, const Rule *parts, int count)
{
    const RuleTree *tree = builder->tree;
    double *weights = new_weights(builder, tree->shape.size);
    const Rule whole = {parts[0].low, parts[count - 1].high, tree->shape.size, tree->node, weights};
    for (int i = 0; i < count; i++)
        add_to_weights(builder, &parts[i], &whole, weights);
    return whole;
}

/* A piece has Gauss's rule, unless the tree's rules are shorter. */
static Rule rule_of_piece(Builder *builder, const Fit *fit)
{
    const RuleTree *tree = builder->tree;
    const bool shorten = tree->shape.size < FIT_TERMS;
    double passing[FIT_CHANNELS * FIT_TERMS];
    double *weights = shorten ? passing : new_weights(builder, FIT_TERMS);
    const double width = fit->high - fit->low;
    double measure[FIT_TERMS];
    for (int i = 0; i < FIT_TERMS; i++)
        measure[i] = width * tree->gauss.weight[i];
    for (int power = 0; power < tree->shape.pole; power++)
        for (int i = 0; i < FIT_TERMS; i++)
            measure[i] /= fit->low + width * tree->gauss.x[i];
    for (int channel = 0; channel < tree->shape.channels; channel++) {
        double value[FIT_TERMS];
        fit_at_shares(fit, channel, tree->gauss.x, value);
        for (int i = 0; i < FIT_TERMS; i++)
            weights[channel * FIT_TERMS + i] = measure[i] * value[i];
    }
    const Rule rule = {fit->low, fit->high, FIT_TERMS, tree->gauss.x, weights};
    return shorten ? condense(builder, &rule, 1) : rule;
}

static void halve(Stretch *stretch)
{
    const size_t half = stretch->count / 2;
    stretch[1] = (Stretch){stretch->pieces, .count = half};
    *second_half(stretch) = (Stretch){stretch->pieces + half, .count = stretch->count - half};
}

/* The halves of the stretch must have their rules already. */
static void set_rule(Builder *builder, Stretch *stretch)
{
    if (stretch->count == 1) {
        stretch->empty = stretch->pieces->empty;
        if (!stretch->empty)
            stretch->rule = rule_of_piece(builder, &stretch->pieces->fit);
        return;
    }
    const Stretch *first = stretch + 1;
    const Stretch *second = second_half(stretch);
    const Rule parts[] = {first->rule, second->rule};
    stretch->empty = first->empty && second->empty;
    if (first->empty || second->empty)
        stretch->rule = first->empty ? second->rule : first->rule;
    else if (parts[1].high <= builder->tree->shape.most_ratio * parts[0].low)
        stretch->rule = condense(builder, parts, COUNT_OF(parts));
    else
        stretch->rule = (Rule){.low = parts[0].low, .high = parts[1].high};
}

bool rule_tree_init(RuleTree *tree, const Piecewise *function, RuleShape shape)
{
    *tree = (RuleTree){shape, .gauss = gauss_rule()};
    if (function->count == 0)
        return true;
    const size_t stretches = stretches_for(function->count);
    tree->stretches = malloc(stretches * sizeof *tree->stretches);
    tree->weights =
        malloc(stretches * (size_t)shape.channels * (size_t)shape.size * sizeof *tree->weights);
    if (!tree->stretches || !tree->weights)
        return false;

    /* The nodes are Chebyshev's, for which Lagrange's polynomials stay small. */
    Builder builder = {tree, .unused = tree->weights};
    for (int m = 0; m < shape.size; m++) {
        const double angle = M_PI * (m + 0.5) / shape.size;
        tree->node[m] = gsl_pow_2(sin(angle / 2));
        builder.barycentric[m] = m % 2 ? -sin(angle) : sin(angle);
    }
    tree->count = stretches;
    tree->stretches[0] = (Stretch){function->pieces, .count = function->count};
    for (size_t i = 0; i < stretches; i++)
        if (tree->stretches[i].count > 1)
            halve(&tree->stretches[i]);
    for (size_t i = stretches; i-- > 0;)
        set_rule(&builder, &tree->stretches[i]);
    return true;
}

void rule_tree_free(RuleTree *tree)
{
    free(tree->stretches);
    free(tree->weights);
}

/* Whether the stretch has been dealt with as a whole. If not, its halves must be. */
static bool cover_whole(const Stretch *stretch, double low, double high, const RuleTaker *taker,
                        void *integral)
{
    const Rule *rule = &stretch->rule;
    if (stretch->empty || rule->high <= low || rule->low >= high)
        return true;
    const bool cut_low = rule->low < low;
    const bool cut_high = rule->high > high;
    if (!cut_low && !cut_high && rule->size > 0 && taker->take_rule(integral, rule))
        return true;
    if (stretch->count == 1)
        taker->take_part(integral, &stretch->pieces->fit, cut_low ? low : rule->low,
                         cut_high ? high : rule->high);
    return stretch->count == 1;
}

void rule_tree_cover(const RuleTree *tree, double low, double high, const RuleTaker *taker,
                     void *integral)
{
    for (size_t i = 0; i < tree->count;) {
        const Stretch *stretch = &tree->stretches[i];
        i += cover_whole(stretch, low, high, taker, integral) ? stretches_for(stretch->count) : 1;
    }
}
