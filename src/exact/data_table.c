#include "exact/data_table.h"

#include "numerics/simd.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Relative to the size of the data. */
#define TOLERANCE 1e-13
#define FLAW 1e-10
#define NEGLIGIBLE 1e-15
#define MOST_NOISE 1e-7
#define SCAN_TOLERANCE 1e-8

#define NARROWEST 1e-12 /* of a panel, relative to its radius */
#define FIRST_NODE 2e-3 /* of a fit, as a share of its interval */

enum { MOST_PANELS = 2000, FORMULA_SCAN = 1000, SHORT_SCAN = 25 };

typedef struct {
    DataTable *table;
    const Data *data;
    double span; /* the scan is even from 0 to here */
    int scanned;
    double scan[FORMULA_SCAN]; /* f_2/x^2, to catch what falls between the nodes of a fit */
    double scan_size;          /* the largest f_2 */
    bool out_of_memory;
} Builder;

static void sample_data(const void *data, double x, double value[FIT_CHANNELS])
{
    const FieldPoint point = data_psi(data, x);
    for (int k = 0; k < FIELDS; k++)
        value[k] = point.phi[k] / (x * x);
}

static void sample_fit(const void *fit, double x, double value[FIT_CHANNELS])
{
    fit_at(fit, x, value);
}

static Fit fit_data(const Builder *builder, double low, double high)
{
    return fit_of(low, high, sample_data, builder->data);
}

static double scan_radius(const Builder *builder, int i)
{
    return builder->span * (i + 0.5) / builder->scanned;
}

static void scan(Builder *builder)
{
    DataTable *table = builder->table;
    for (int i = 0; i < builder->scanned; i++) {
        const double x = scan_radius(builder, i);
        const FieldPoint point = data_psi(builder->data, x);
        builder->scan[i] = point.phi[2] / (x * x);
        builder->scan_size = fmax(builder->scan_size, fabs(point.phi[2]));
        for (int k = 0; k < FIELDS; k++) {
            if (isfinite(point.phi[k]) && fabs(point.phi[k]) > table->size) {
                table->size = fabs(point.phi[k]);
                table->peak = x;
            }
        }
    }
}

/* The size of the data in the units of a series. */
static double unit_of(const Builder *builder, const Fit *fit)
{
    return builder->table->size / fmax(1, fit->high * fit->high) + DBL_MIN / TOLERANCE;
}

static double scale_of(const Builder *builder, const Fit *fit)
{
    return fmax(unit_of(builder, fit), fit_largest(fit, fit_size));
}

static double miss_of(const Fit *fit)
{
    return fit_largest(fit, fit_miss);
}

static bool fits_scan(const Builder *builder, const Fit *fit)
{
    const double allowed =
        SCAN_TOLERANCE * (builder->scan_size + fit_size(fit, 2)) + 10 * fit_miss(fit, 2);
    for (int i = (int)fmin(fit->low / builder->span * builder->scanned + 0.5, FORMULA_SCAN);
         i < builder->scanned && scan_radius(builder, i) < fit->high; i++) {
        double value[FIT_CHANNELS];
        fit_at(fit, scan_radius(builder, i), value);
        if (fabs(value[2] - builder->scan[i]) > allowed)
            return false;
    }
    return true;
}

/* Where the data are steep, the rounding of x itself sets a floor. */
static bool is_resolved(const Builder *builder, const Fit *fit)
{
    const double steepness = fit->high / (fit->high - fit->low);
    const double miss = miss_of(fit);
    return isfinite(miss) &&
           miss <= TOLERANCE * scale_of(builder, fit) +
                       4 * DBL_EPSILON * steepness * fit_largest(fit, fit_size) &&
           fits_scan(builder, fit);
}

static bool is_empty(const Builder *builder, const Fit *fit)
{
    return fit_largest(fit, fit_size) <= NEGLIGIBLE * unit_of(builder, fit);
}

static bool is_narrowest(const Fit *fit)
{
    return fit->high - fit->low < NARROWEST * fit->high;
}

/* f_0 and f_4 may jump. They hold the derivatives of the others, which therefore must not. */
static bool jumps(const Builder *builder, const Fit *left, double x, const Fit *right,
                  double next_x)
{
    double before[FIT_CHANNELS];
    double after[FIT_CHANNELS];
    fit_at(left, x, before);
    fit_at(right, next_x, after);
    for (int k = 1; k <= CONSTRAINTS; k++)
        if (!(fabs(after[k] - before[k]) <=
              10 * FLAW * fmax(unit_of(builder, left), fit_size(left, k))))
            return true;
    return false;
}

static bool is_flawed(const Builder *builder, const Fit *fit)
{
    if (is_narrowest(fit))
        return jumps(builder, fit, fit->low, fit, fit->high);
    return isinf(miss_of(fit)) || miss_of(fit) > FLAW * scale_of(builder, fit);
}

static void add_panel(Builder *builder, const Fit *fit, bool flawed)
{
    DataTable *table = builder->table;
    if (!table->panels || table->count == table->capacity) {
        const size_t capacity = 2 * table->capacity + 32;
        DataPanel *panels = realloc(table->panels, capacity * sizeof *panels);
        if (!panels) {
            builder->out_of_memory = true;
            return;
        }
        table->panels = panels;
        table->capacity = capacity;
    }
    DataPanel *panel = &table->panels[table->count++];
    panel->fit = *fit;
    panel->empty = is_empty(builder, fit);
    panel->flawed = flawed;
    table->integrand->place(&panel->nodes, fit, &table->gauss, fit->low, fit->high);
}

/* A jump between two panels gets a flawed one of no width. */
static void append(Builder *builder, const Fit *fit)
{
    const DataTable *table = builder->table;
    const DataPanel *last = table->count > 0 ? &table->panels[table->count - 1] : NULL;
    const bool flawed = is_flawed(builder, fit);
    if (last && !last->flawed && !flawed && jumps(builder, &last->fit, fit->low, fit, fit->low))
        add_panel(builder, &(Fit){fit->low, fit->low, 1, {{0}}}, true);
    add_panel(builder, fit, flawed);
}

/* NOLINTBEGIN(misc-no-recursion): each level halves the interval. */
static void cover(Builder *builder, const Fit *whole)
{
    if (is_resolved(builder, whole) || is_narrowest(whole) ||
        builder->table->count >= MOST_PANELS || builder->out_of_memory) {
        append(builder, whole);
        return;
    }
    const double middle = (whole->low + whole->high) / 2;
    const Fit left = fit_data(builder, whole->low, middle);
    const Fit right = fit_data(builder, middle, whole->high);
    const double least = fmin(miss_of(&left), miss_of(&right));
    const bool noise = miss_of(whole) < MOST_NOISE * scale_of(builder, whole) &&
                       least > miss_of(whole) / 4 && fits_scan(builder, whole);
    const bool undefined = isinf(least) && !isfinite(data_psi(builder->data, whole->low).phi[0]);
    if (noise || undefined) { /* halving does not help */
        append(builder, whole);
    } else {
        cover(builder, &left);
        cover(builder, &right);
    }
}

/* A formula such as 1 - cos(r) loses its digits towards 0. Once that shows, the last good series
 * stands in for it. */
static void cover_origin(Builder *builder, const Fit *whole, const Fit *stand_in)
{
    if (whole->high <= TABLE_START || (is_empty(builder, whole) && fits_scan(builder, whole)))
        return;
    const double middle = whole->high / 2;
    Fit left = stand_in ? *whole : fit_data(builder, 0, middle);
    const double nearest = FIRST_NODE * whole->high;
    const double noise = DBL_EPSILON * builder->table->size / (nearest * nearest);
    if (!stand_in && !is_resolved(builder, &left) && miss_of(&left) > miss_of(whole) &&
        miss_of(whole) <= fmin(noise, MOST_NOISE * scale_of(builder, whole)) &&
        fits_scan(builder, whole))
        stand_in = whole;
    if (stand_in) {
        left = fit_of(0, middle, sample_fit, stand_in);
        builder->table->noise = miss_of(stand_in);
    }
    cover_origin(builder, &left, stand_in);

    if (stand_in) {
        const Fit right = fit_of(middle, whole->high, sample_fit, stand_in);
        append(builder, &right);
    } else {
        const Fit right = fit_data(builder, middle, whole->high);
        cover(builder, &right);
    }
}
/* NOLINTEND(misc-no-recursion) */

static const Integrand *widest_integrand(void)
{
    static const Integrand *const integrands[SIMD_COUNT] = {
        [SIMD_BASELINE] = &integrand_baseline,
#ifdef HAVE_X86_KERNELS
        [SIMD_AVX2] = &integrand_avx2,
        [SIMD_AVX512] = &integrand_avx512,
#endif
    };
    return integrands[simd_resolve(SIMD_AUTO)];
}

bool table_init(DataTable *table, const Data *data, double reach)
{
    const double extent = data->extent;
    const double end = fmin(extent, reach);
    Builder builder = {.table = table,
                       .data = data,
                       .span = isinf(extent) ? 1 : extent,
                       .scanned = data->kind->typed ? FORMULA_SCAN : SHORT_SCAN};
    table->gauss = gauss_rule();
    table->integrand = widest_integrand();
    scan(&builder);

    Fit fit = fit_data(&builder, 0, fmin(end, 1));
    cover_origin(&builder, &fit, NULL);
    while (fit.high < end) {
        fit = fit_data(&builder, fit.high, fmin(2 * fit.high, end));
        cover(&builder, &fit);
    }
    if (extent <= reach)
        append(&builder, &(Fit){end, 2 * end, 1, {{0}}});
    else
        table->open_ended = !is_empty(&builder, &fit);
    return !builder.out_of_memory;
}

void table_free(DataTable *table)
{
    free(table->panels);
}

const DataPanel *table_find(const DataTable *table, double x)
{
    size_t low = 0;
    for (size_t high = table->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (table->panels[middle].fit.high < x)
            low = middle + 1;
        else
            high = middle;
    }
    return table->panels + low;
}

void table_at(const DataTable *table, double x, double f[FIT_CHANNELS])
{
    const DataPanel *panel = table_find(table, x);
    memset(f, 0, FIT_CHANNELS * sizeof *f);
    if (panel < table->panels + table->count && !panel->empty && x >= panel->fit.low)
        fit_at(&panel->fit, x, f);
    for (int k = 0; k < FIELDS; k++)
        f[k] *= x * x;
}

double table_bound(const DataTable *table, double low, double high)
{
    double bound = 0;
    for (const DataPanel *panel = table_find(table, low);
         panel < table->panels + table->count && panel->fit.low < high; panel++)
        bound = fmax(bound, fit_largest(&panel->fit, fit_size) * panel->fit.high * panel->fit.high);
    return bound;
}

double table_finest(const DataTable *table, double low, double high)
{
    double finest = INFINITY;
    for (const DataPanel *panel = table_find(table, low);
         panel < table->panels + table->count && panel->fit.low < high; panel++) {
        const double width = panel->fit.high - panel->fit.low;
        if (!panel->empty && width < panel->fit.low / 4) /* the others only halve towards 0 */
            finest = fmin(finest, width);
    }
    return finest;
}

double table_flaw(const DataTable *table, double low, double high)
{
    const DataPanel *end = table->panels + table->count;
    const Fit *worst = NULL;
    for (const DataPanel *panel = table_find(table, low); panel < end && panel->fit.low < high;
         panel++) {
        const Fit *fit = &panel->fit;
        if (panel->flawed && (!worst || miss_of(fit) * fit->high * fit->high >
                                            miss_of(worst) * worst->high * worst->high))
            worst = fit;
    }
    if (worst)
        return (worst->low + worst->high) / 2;
    return table->open_ended && high > end[-1].fit.high ? end[-1].fit.high : NAN;
}
