#include "exact/superposition.h"

#include "physics/physical.h"

#include <gsl/gsl_math.h>

/* The most that first terms may exceed the data, in the units of the waveform, and cancel again. */
#define MOST_GROWTH 1e3

/* Up to this b/a, the whole data lose less than 1e-11 in the cancellation towards null infinity. */
#define SAFE_RATIO 100

/* The terms that cannot be told must lie this many powers above those that diverge, since
 * TABLE_START to that power is what they may add. */
#define SAFE_POWERS 0.5

static bool first_terms_outgrow(const Superposition *sum, double radius)
{
    return first_terms_size(&sum->split->first, FIRST_TERMS, radius) * fmax(1, radius * radius) >
           MOST_GROWTH * sum->split->size;
}

const DataTable *superposition_table_up_to(const Superposition *sum, double radius)
{
    return superposition_table(sum, first_terms_outgrow(sum, radius) ? 0 : FIRST_TERMS);
}

/* The field that k is to future null infinity. */
static int facing(End end, int k)
{
    return end == END_FUTURE ? k : FIELDS - 1 - k;
}

static void integrate(const Superposition *sum, const DataTable *table, double a, double b,
                      double psi[FIELDS])
{
    double amplitude[FIELDS] = {0};
    if (table->function.count > 0 && a > 0 && b > 0) {
        riemann_at(&sum->riemann, table, SPACE_CONFORMAL, a, b, psi);
        return;
    }
    if (table->function.count > 0)
        riemann_at(&sum->riemann, table, SPACE_PHYSICAL, 1 / b, 1 / a, amplitude);
    physical_to_psi(a, b, amplitude, psi);
}

/* From tables[p], with the terms from r^from up to r^p in closed form. */
static void superpose(const Superposition *sum, int from, int p, double a, double b,
                      double psi[FIELDS])
{
    const double r = (a + b) / 2;
    const DataTable *table = superposition_table(sum, p);
    integrate(sum, table, a, b, psi);
    first_terms_add(&sum->split->first, from, (int)(table - sum->tables), r,
                    a == ON_SCRI ? 0 : a / r, b == ON_SCRI ? 0 : b / r, psi);
}

/* The first terms grow towards the centre, and lose digits there as they cancel again. So there the
 * whole data serve. Where null infinity is near as well, psi_k does without the terms up to r^(k-2)
 * alone. */
void superposition_at(const Superposition *sum, int from, double a, double b, double psi[FIELDS])
{
    const End end = fabs(a) <= fabs(b) ? END_FUTURE : END_PAST;
    const double near = end == END_FUTURE ? a : b;
    const double far = end == END_FUTURE ? b : a;
    const int l = sum->split->data.mode.l;
    const bool central = from == 0 && (far < 0 || first_terms_outgrow(sum, far));
    superpose(sum, from, central ? 0 : FIRST_TERMS, a, b, psi);

    const bool near_scri = near < 1 && fabs(far) > near * fmax(SAFE_RATIO, far < 0 ? l * l : 0);
    for (int p = 1; p <= FIRST_TERMS && central && near_scri; p++) {
        double parts[FIELDS];
        if (superposition_table(sum, p) == superposition_table(sum, p - 1))
            continue;
        superpose(sum, from, p, a, b, parts);
        for (int k = p + 1; k < FIELDS; k++)
            psi[facing(end, k)] = parts[facing(end, k)];
    }
    for (int k = 2; k < FIELDS && near == ON_SCRI; k++)
        psi[facing(end, k)] += sum->tail[end][k] * gsl_pow_int(far, k - 2);
}

bool superposition_has_limit(const Superposition *sum, End end, int field)
{
    const Cylinder *cylinder = &sum->split->cylinder;
    const int lowest = facing(end, field) - 2;
    bool has = cylinder->truncation >= lowest + SAFE_POWERS;
    for (const CylinderTerm *term = cylinder->terms; term < cylinder->terms + cylinder->count;
         term++)
        has = has && (term->power > lowest || cylinder_term_is_whole(term));
    return has;
}

/* The integral of a series and of its derivatives, over x^spin, from 0 to `high` and by ln x. Whole
 * powers add nothing that counts, but r^2.1 still adds a hundredth of its value below any table. */
static Jet integral_below(const Series *series, int spin, double high)
{
    Series slow = series_rest(INFINITY, false);
    for (const Term *term = series->terms; term < series->terms + series->count; term++)
        if (term->power > spin && term->power < spin + 1)
            series_insert(&slow, *term);
    Jet integral = jet_constant(series_integral(&slow, spin, high));
    const Jet at_end = series_sum(&slow, high);
    for (int n = 1; n < JET_TERMS; n++) /* by parts */
        integral.d[n] = at_end.d[n - 1] / gsl_pow_int(high, spin) + spin * integral.d[n - 1];
    return integral;
}

/* The integrands of riemann.h, where a = 0 and x is far below b. */
static void find_tails(Superposition *sum)
{
    const Mode *mode = &sum->riemann.mode;
    const SplitSeries *series = sum->split->at_cylinder[FIRST_TERMS];
    const double start = sum->tables[FIRST_TERMS].function.pieces[0].fit.low;
    double kernel[FIT_CHANNELS];
    riemann_kernel_at(&sum->riemann, 1, kernel);
    for (int spin = 0; spin < SPINS; spin++) {
        const FieldPoint f =
            data_constrained(mode, integral_below(&series[FREE_PHI2].rest, spin, start),
                             integral_below(&series[FREE_ODD].rest, spin, start));
        const double c = spin < 2 ? mode->alpha0 : mode->alpha2;
        for (End end = 0; end < END_COUNT; end++)
            sum->tail[end][2 + spin] =
                (c / 2 * kernel[spin] * f.phi[facing(end, 1 + spin)] -
                 (spin * kernel[spin] + kernel[SPINS + spin] / 2) * f.phi[facing(end, 2 + spin)]) /
                (1 << spin);
    }
}

bool superposition_init(Superposition *sum, const SplitData *split, Reach reach)
{
    const bool all = reach == REACH_ALL;
    sum->split = split;
    if (split->data.mode.l < 2) /* the mass and the dipole are first terms */
        return true;
    if (!riemann_init(&sum->riemann, &split->data.mode, all))
        return false;
    const bool needs_whole_data = all || first_terms_outgrow(sum, GRID_DEPENDENCE);
    for (int p = 0; p <= FIRST_TERMS; p++)
        if ((p == FIRST_TERMS ||
             (needs_whole_data && first_terms_exist(&split->first, p, p + 1))) &&
            !data_table_init(&sum->tables[p], split, p, reach))
            return false;
    find_tails(sum);
    return true;
}

void superposition_free(Superposition *sum)
{
    for (int p = 0; p <= FIRST_TERMS; p++)
        data_table_free(&sum->tables[p]);
    riemann_free(&sum->riemann);
}
