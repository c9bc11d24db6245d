#include "exact/data_table.h"

#include "numerics/simd.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

/* f_0 and f_4 may jump. They hold the derivatives of the others, which therefore must not. */
enum { CONTINUOUS_FIELDS = 1 << 1 | 1 << 2 | 1 << 3 };

typedef struct {
    const SplitData *split;
    int from;
} Subject;

static void sample(const void *context, double x, double value[FIT_CHANNELS])
{
    const Subject *subject = context;
    const FieldPoint point = split_data_at(subject->split, subject->from, x);
    for (int k = 0; k < FIELDS; k++)
        value[k] = point.phi[k] / (x * x);
}

/* The waveform near u = 0 weighs the data by x^2. First terms that were subtracted leave their
 * rounding behind, unless a series has made up for that. */
static double unit_at(const void *context, double x)
{
    const Subject *subject = context;
    const SplitData *split = subject->split;
    const bool subtracted = x > 1 || !data_are_typed(split->data.type);
    return split->size / gsl_pow_4(fmax(x, 1)) +
           (subtracted ? first_terms_size(&split->first, subject->from, x) / (x * x) : 0);
}

static const Integrand *widest_integrand(void)
{
    static const Integrand *const integrands[SIMD_COUNT] = SIMD_VARIANTS(&integrand);
    return integrands[simd_resolve(SIMD_AUTO)];
}

/* By octaves, which break where the data end. One more at either end shows whether they jump there.
 */
static bool cover(DataTable *table, const PiecewiseGoal *goal, double extent, bool ends,
                  double reach)
{
    double low = fmin(extent, 1) / 2;
    while (low > TABLE_START &&
           !(piecewise_is_faint(goal, low, 0) && piecewise_is_faint(goal, 0.7 * low, low)))
        low /= 2;
    low = fmax(low / 2, TABLE_START);
    /* One more octave is cut short where the data end. */
    table->octaves = calloc((size_t)fmax(log2(reach / low), 0) + 2, sizeof *table->octaves);
    if (!table->octaves)
        return false;
    table->end = ends && extent < reach ? INFINITY : reach;
    while (low < reach && !(ends && low > extent)) {
        const double high = low < extent ? fmin(2 * low, extent) : 2 * low;
        table->octaves[table->octave_count++] =
            (Octave){low, high, .first_piece = table->function.count};
        if (!piecewise_cover(&table->function, goal, low, high))
            return false;
        low = high;
    }
    return true;
}

static bool make_rules(DataTable *table, int l)
{
    const RuleShape shape = {.channels = FIELDS,
                             .size = l <= SHORT_RULE_L ? BLOCK : MOST_RULE_NODES,
                             .pole = KERNEL_POLE,
                             .most_ratio = INFINITY};
    size_t end = table->function.count;
    for (size_t i = table->octave_count; i-- > 0;) {
        Octave *octave = &table->octaves[i];
        const Piecewise part = {table->function.pieces + octave->first_piece,
                                .count = end - octave->first_piece};
        if (!rule_tree_init(&octave->rules, &part, shape))
            return false;
        end = octave->first_piece;
    }
    return true;
}

bool table_init(DataTable *table, const SplitData *split, int from, double reach)
{
    const Subject subject = {split, from};
    Probe probes[MOST_SCANNED];
    for (size_t i = 0; i < split->scanned; i++)
        probes[i].x = split->scan[i];
    const PiecewiseGoal goal = {.source = sample,
                                .unit = unit_at,
                                .context = &subject,
                                .continuous = CONTINUOUS_FIELDS,
                                .probes = probes,
                                .probe_count = split->scanned};
    piecewise_probe(&goal);
    if (!cover(table, &goal, split->data.extent, !first_terms_exist(&split->first, 0, from), reach))
        return false;

    table->gauss = gauss_rule();
    table->integrand = widest_integrand();
    return make_rules(table, split->data.mode.l);
}

void table_free(DataTable *table)
{
    for (size_t i = 0; i < table->octave_count; i++)
        rule_tree_free(&table->octaves[i].rules);
    free(table->octaves);
    piecewise_free(&table->function);
}

void table_at(const DataTable *table, double x, double f[FIT_CHANNELS])
{
    const size_t i = piecewise_find(&table->function, x);
    const Piece *piece = i < table->function.count ? &table->function.pieces[i] : NULL;
    memset(f, 0, FIT_CHANNELS * sizeof *f);
    if (piece && !piece->empty && x >= piece->fit.low)
        fit_at(&piece->fit, x, f);
    for (int k = 0; k < FIELDS; k++)
        f[k] *= x * x;
}

void table_cover(const DataTable *table, double low, double high, const RuleTaker *taker,
                 void *integral)
{
    for (const Octave *octave = table->octaves;
         octave < table->octaves + table->octave_count && octave->low < high; octave++)
        if (octave->high > low)
            rule_tree_cover(&octave->rules, low, high, taker, integral);
}
