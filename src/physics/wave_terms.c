/* A wave's terms on the cylinder. Once by parts, its Coulomb field is
 *
 *     R^3 Psi_2 = kappa Int h'(w) P_l(x) dw,    kappa = -(-1)^l alpha0 alpha2/4,
 *
 * and alpha0 odd/mu^3 is R d/dT of that, which has h'' instead. At T = 0 and large R, each power of
 * x in P_l gives a moment of the strain. Those terms are regular. A tail |w|^-q adds a term r^q,
 * and makes the moments from there on finite parts. */
#include "physics/wave.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_legendre.h>

#define TABLE_ERROR 2e-14 /* relative to a piece, beyond what its last coefficients show */

/* The tail of a derivative of h, in 1/|w|, as far as it has no logarithm. */
static Series tail_of(const StrainSide *side, int order)
{
    Series tail = side->series.rest;
    for (Term *term = tail.terms; term < tail.terms + tail.count; term++) {
        if (term->logs != 0)
            tail.horizon = fmin(tail.horizon, term->power);
        for (int i = 0; i < order; i++) {
            term->value *= -side->sign * term->power;
            term->error *= term->power++;
        }
    }
    tail.horizon += order;
    return series_unscaled(series_finished(tail));
}

/* How many pieces lie before the tail's series takes over. A finite part loses digits from there
 * on. */
static size_t pieces_before_tail(const StrainSide *side, const Series *tail, int order)
{
    size_t count = side->table.count;
    for (; count > 1 && tail->count > 0; count--) {
        const Fit *fit = &side->table.pieces[count - 1].fit;
        const Jet sum = series_sum(tail, 1 / fit->low);
        double value[FIT_CHANNELS];
        fit_at(fit, fit->low, value);
        if (!(sum.error <= 1e-10 * fabs(sum.d[0]) &&
              fabs(value[order] - sum.d[0]) <=
                  50 * TABLE_ERROR * fabs(sum.d[0]) + 10 * fit_miss(fit, order)))
            break;
    }
    return count;
}

/* Int h^(order) |w|^n d|w| over one side, for n up to l, as the values and errors of terms. */
static void add_moments(const Wave *wave, const StrainSide *side, const Series *tail, int order,
                        double factor, Term *moments)
{
    enum { PARTS = 2 }; /* of a piece, for the highest powers */
    const size_t count = pieces_before_tail(side, tail, order);
    for (size_t part = 0; part < PARTS * count; part++) {
        const Fit *fit = &side->table.pieces[part / PARTS].fit;
        const double width = (fit->high - fit->low) / PARTS;
        const double low = fit->low + width * (double)(part % PARTS);
        const double error = TABLE_ERROR * fit_size(fit, order) + fit_miss(fit, order);
        WaveNodes nodes;
        wave->integrand->place(&nodes, fit, order, &wave->gauss, 1, low, low + width);
        for (int i = 0; i < FIT_TERMS; i++) {
            double weight = nodes.weight[i];
            for (int n = 0; n <= wave->mode.l; n++, weight *= nodes.w[i]) {
                moments[n].value += factor * weight * nodes.value[i];
                moments[n].error += weight * error;
            }
        }
    }

    /* Not known beyond: what the series leaves, and what the rounding of the limit has hidden. */
    const Fit *last = &side->table.pieces[count - 1].fit;
    double value[FIT_CHANNELS];
    fit_at(last, last->high, value);
    const Jet sum = series_sum(tail, 1 / last->high);
    const double unknown = fabs(value[order] - sum.d[0]) +
                           (tail->count > 0 ? 0 : DBL_EPSILON * fabs(side->limit) / last->high);
    for (int n = 0; n <= wave->mode.l; n++) {
        moments[n].value += factor * series_integral(tail, n + 1, 1 / last->high);
        moments[n].error += unknown * gsl_pow_int(last->high, n + 1);
    }
}

/* Int x^-q P_l dx from 0 to 1 is a product of simple factors. At a pole, the residue goes with ln
 * R. */
static void add_tail_term(Series *series, int l, const Term *term, double factor, double shift)
{
    double value = factor * term->value;
    double slope = 0; /* of its logarithm, by -q */
    bool pole = false;
    for (int n = l % 2; n <= l; n += 2) {
        const double above = n < 2 ? 1 : 2 - n - term->power;
        const double below = n + 1 - term->power;
        pole = pole || below == 0;
        value *= above / (below == 0 ? 1 : below);
        slope += (n < 2 ? 0 : 1 / above) - (below == 0 ? 0 : 1 / below);
    }
    const double error = fabs(value) * (term->error / fabs(term->value) + (l + 8) * DBL_EPSILON);
    series_insert(series, (Term){term->power - shift, pole, value, error});
    if (pole)
        series_insert(series,
                      (Term){term->power - shift, 0, value * slope, error * (1 + fabs(slope))});
}

static Series expand(const Wave *wave, int order)
{
    const Mode *mode = &wave->mode;
    const int l = mode->l;
    const double kappa = (l % 2 ? 1 : -1) * mode->alpha2 * (order == 1 ? mode->alpha0 : 1) / 4;
    Series series = series_rest(INFINITY, false);
    Term moments[WAVE_MAX_L + 1] = {{0, 0, 0, 0}};
    for (const StrainSide *side = wave->strain.sides; side < wave->strain.sides + END_COUNT;
         side++) {
        const Series tail = tail_of(side, order);
        const double parity = l % 2 ? side->sign : 1;
        series.horizon = fmin(series.horizon, tail.horizon - order);
        add_moments(wave, side, &tail, order, parity, moments);
        for (const Term *term = tail.terms; term < tail.terms + tail.count; term++)
            if (term->value != 0)
                add_tail_term(&series, l, term, kappa * parity, order);
    }
    const double memory = wave->strain.sides[END_FUTURE].limit - wave->strain.sides[END_PAST].limit;
    moments[0] = (Term){0, 0, order == 1 ? memory : 0, 0};

    double coefficient =
        kappa * (l % 2 ? l * gsl_sf_legendre_Pl(l - 1, 0) : gsl_sf_legendre_Pl(l, 0));
    for (int n = l % 2; n <= l; n += 2) {
        const double value = coefficient * moments[n].value;
        series_insert(&series,
                      (Term){n + 1 - order, 0, value,
                             fabs(coefficient) * moments[n].error + 8 * DBL_EPSILON * fabs(value)});
        coefficient *= -(l - n) * (l + n + 1.0) / ((n + 1) * (n + 2));
    }
    return series_finished(series);
}

void wave_terms(const Wave *wave, Series series[FREE_COUNT])
{
    series[FREE_PHI2] = expand(wave, 1);
    series[FREE_ODD] = expand(wave, 2);
}
