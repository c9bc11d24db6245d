#include "exact/superposition.h"

#include "physics/physical.h"

#include <gsl/gsl_math.h>

/* The factor by which the first terms may exceed the size of the data. It costs three digits when
 * they cancel again, which leaves the tables' 1e-13 at the promised 1e-10. */
#define MOST_GROWTH 1e3

/* A point is close to null infinity if b/a exceeds this. Up to there, the whole data lose less than
 * 1e-11 in the cancellation. */
#define SAFE_RATIO 100

/* Whether the first terms grow too large by this radius. Beyond r = 1 they are weighed by r^2, as
 * the waveform weighs them. */
static bool first_terms_outgrow(const Superposition *sum, double radius)
{
    return first_terms_size(&sum->split->first, FIRST_TERMS, radius) * fmax(1, radius * radius) >
           MOST_GROWTH * sum->split->size;
}

const DataTable *superposition_table_up_to(const Superposition *sum, double radius)
{
    return superposition_table(sum, first_terms_outgrow(sum, radius) ? 0 : FIRST_TERMS);
}

/* Riemann's integral of one table. The conformal picture covers only the outside of the centre's
 * light cone, where a and b are positive, so the inside is found in physical space. */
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

/* The integral of tables[p], plus those terms that this table lacks, from r^from on. */
static void superpose(const Superposition *sum, int from, int p, double a, double b,
                      double psi[FIELDS])
{
    const double r = (a + b) / 2;
    const DataTable *table = superposition_table(sum, p);
    integrate(sum, table, a, b, psi);
    first_terms_add(&sum->split->first, from, (int)(table - sum->tables), r,
                    a == ON_SCRI ? 0 : a / r, b == ON_SCRI ? 0 : b / r, psi);
}

void superposition_at(const Superposition *sum, int from, double a, double b, double psi[FIELDS])
{
    /* The nearer end of null infinity is where `near` vanishes. Inside the centre's light cone,
     * `far` is negative. */
    const End end = fabs(a) <= fabs(b) ? END_FUTURE : END_PAST;
    const double near = end == END_FUTURE ? a : b;
    const double far = end == END_FUTURE ? b : a;
    const bool whole_data = from == 0 && (far < 0 || first_terms_outgrow(sum, far));
    superpose(sum, from, whole_data ? 0 : FIRST_TERMS, a, b, psi);

    /* The term r^(p-1) cancels in the fields from psi_(p+1) on. Inside the cone, the closed forms
     * keep their digits only where the ratio exceeds l^2. The first terms describe the data only
     * at small radii, so taking them out helps only if the integral reaches below r = 1. */
    const int l = sum->split->data.mode.l;
    const bool near_scri = near < 1 && fabs(far) > near * fmax(SAFE_RATIO, far < 0 ? l * l : 0);
    for (int p = 1; p <= FIRST_TERMS && whole_data && near_scri; p++) {
        if (superposition_table(sum, p) == superposition_table(sum, p - 1))
            continue;
        double better[FIELDS];
        superpose(sum, from, p, a, b, better);
        for (int k = p + 1; k < FIELDS; k++)
            psi[field_at_end(end, k)] = better[field_at_end(end, k)];
    }
    for (int k = 2; k < FIELDS && near == ON_SCRI; k++)
        psi[field_at_end(end, k)] += sum->tail[end][k] * gsl_pow_int(far, k - 2);
}

/* The integral of f/x^spin dx/x from 0 to `high`, where f is the series, and the same for its
 * derivatives by ln x. Only the powers just above x^spin count. They converge so slowly that r^2.1
 * gathers a hundredth of its integral below TABLE_START. */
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

/* Sets the tails. For a = 0 and x far below b, the argument of J in riemann.h is 0, so each
 * integrand is a constant times the data over a power of x. For k = 2 + s it is
 *
 *     (b/(2x))^s [(c/2) J f_(k-1) - (s J + J'/2) f_k] dx/x.
 *
 * The constraints are linear, so the integrals of all f follow from those of the free functions. */
static void find_tails(Superposition *sum)
{
    const Mode *mode = &sum->riemann.mode;
    const SplitSeries *series = sum->split->at_cylinder[FIRST_TERMS];
    const double start = sum->tables[FIRST_TERMS].function.pieces[0].fit.low;
    double kernel[FIT_CHANNELS];
    riemann_kernel_at(&sum->riemann, 1, kernel);
    for (int spin = 0; spin < SPINS; spin++) {
        const FieldPoint f =
            spin2_constrained(mode, integral_below(&series[FREE_PHI2].rest, spin, start),
                              integral_below(&series[FREE_ODD].rest, spin, start));
        const double c = spin < 2 ? mode->alpha0 : mode->alpha2;
        for (End end = 0; end < END_COUNT; end++)
            sum->tail[end][2 + spin] = (c / 2 * kernel[spin] * f.phi[field_at_end(end, 1 + spin)] -
                                        (spin * kernel[spin] + kernel[SPINS + spin] / 2) *
                                            f.phi[field_at_end(end, 2 + spin)]) /
                                       (1 << spin);
    }
}

bool superposition_init(Superposition *sum, const SplitData *split, Reach reach)
{
    const bool all = reach == REACH_ALL;
    sum->split = split;
    if (split->data.mode.l < 2) /* the mass and the dipole are nothing but first terms */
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
