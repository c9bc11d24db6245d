/* A wave's terms on the cylinder. Once by parts, its Coulomb field is
 *
 *     R^3 Psi_2 = kappa Int h'(w) P_l(x) dw,    kappa = -(-1)^l alpha0 alpha2/4,
 *
 * and alpha0 odd/mu^3 is R d/dT of that, which has h'' instead. At T = 0 and large R, x is
 * w/R. So the power x^n in P_l gives a term r^n, whose coefficient is the moment Int h' w^n dw.
 * Those terms are regular.
 *
 * A tail |w|^-q makes the moments from n = q on diverge. They are then taken as finite parts: the
 * table is integrated as far as it must be, and the tail's series gives the rest in closed form.
 * The tail also adds a term r^q of its own, which may be singular. Each coefficient gets an error,
 * by which the cylinder knows how many can be told. */
#include "physics/wave.h"

#include "base/array.h"
#include "numerics/gauss.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_legendre.h>

#define TABLE_ERROR 2e-14 /* the rounding of a piece, relative to its size */
#define ROUGH 10          /* a fit that misses by this many times that rounding is worth halving */

/* A tail's series stands in for the table where its own error is below the first share, and where
 * the two differ by no more than this many times the table's rounding. */
#define TAIL_ERROR 1e-10
#define TAIL_AGREEMENT 50

/* A faint piece is fitted anew in up to MOST_PARTS parts, and the table is followed for up to
 * MOST_OCTAVES octaves beyond its end. */
enum { HIGHEST_MOMENT = SERIES_TERMS, MOST_PARTS = 64, MOST_OCTAVES = 16 };

/* The rounding of the few operations that make a coefficient, as a count of DBL_EPSILON. */
enum { FEW_ROUNDINGS = 8 };

/* The tail of a derivative of h, in 1/|w|, up to its first logarithm. */
static Series tail_of(const StrainSide *side, int order)
{
    Series tail = side->series.rest;
    for (Term *term = tail.terms; term < tail.terms + tail.count; term++) {
        if (term->logs != 0)
            tail.truncation = fmin(tail.truncation, term->power);
        for (int i = 0; i < order; i++) {
            term->value *= -side->sign * term->power;
            term->error *= term->power;
            term->power++;
        }
    }
    tail.truncation += order;
    return series_unscaled(series_finished(tail));
}

/* How many pieces lie before the tail's series can take over. The series is used as early as it can
 * be, since a finite part is a difference that loses more digits the further the table is summed.
 */
static size_t pieces_before_tail(const StrainSide *side, const Series *tail, int order)
{
    size_t count = side->table.count;
    for (; count > 1 && tail->count > 0; count--) {
        const Fit *fit = &side->table.pieces[count - 1].fit;
        const Jet sum = series_sum(tail, 1 / fit->low);
        double value[FIT_CHANNELS];
        fit_at(fit, fit->low, value);
        if (!(sum.error <= TAIL_ERROR * fabs(sum.d[0]) &&
              fabs(value[order] - sum.d[0]) <=
                  TAIL_AGREEMENT * TABLE_ERROR * fabs(sum.d[0]) + ROUGH * fit_miss(fit, order)))
            break;
    }
    return count;
}

/* Int h^(channel) |w|^n d|w| over one side, for n up to `highest`, as values and errors. */
typedef struct {
    const Formula *formula; /* NULL for a strain from samples */
    const GaussRule *gauss;
    const StrainSide *side;
    int channel;
    int highest;
    double narrowest; /* of a new fit */
    Term of[HIGHEST_MOMENT + 1];
} Moments;

static void sample(const void *context, double x, double value[FIT_CHANNELS])
{
    const Moments *moments = context;
    value[moments->channel] =
        formula_evaluate(moments->formula, 0, moments->side->sign * x).d[moments->channel] -
        (moments->channel == 0 ? moments->side->limit : 0);
}

/* Whether this error over a piece would add more to the highest moment's error than it has now. */
static bool matters(const Moments *moments, const Fit *fit, double error)
{
    return error * (fit->high - fit->low) * gsl_pow_int(fit->high, moments->highest) >
           moments->of[moments->highest].error;
}

static bool suffices(const void *context, const Fit *fit)
{
    const Moments *moments = context;
    const double miss = fit_miss(fit, moments->channel) / ROUGH;
    return miss <= TABLE_ERROR * fit_size(fit, moments->channel) || !matters(moments, fit, miss) ||
           fit->high - fit->low <= moments->narrowest;
}

static void add_fit(Moments *moments, const Fit *fit)
{
    enum { PARTS = 2 }; /* one rule would not be exact for the highest powers */
    const double error = TABLE_ERROR * fit_size(fit, moments->channel) +
                         fit_miss(fit, moments->channel) +
                         (moments->channel == 0 ? DBL_EPSILON * fabs(moments->side->limit) : 0);
    const double width = (fit->high - fit->low) / PARTS;
    for (int part = 0; part < PARTS; part++) {
        double share[FIT_TERMS];
        double value[FIT_TERMS];
        for (int i = 0; i < FIT_TERMS; i++)
            share[i] = (part + moments->gauss->x[i]) / PARTS;
        fit_at_shares(fit, moments->channel, share, value);
        for (int i = 0; i < FIT_TERMS; i++) {
            const double x = fit->low + (fit->high - fit->low) * share[i];
            double weight = width * moments->gauss->weight[i];
            for (int n = 0; n <= moments->highest; n++) {
                moments->of[n].value += weight * value[i];
                moments->of[n].error += weight * error;
                weight *= x;
            }
        }
    }
}

/* Where the strain is faint, the table has few of its digits. But the high moments weigh those
 * distant places the most, so there the formula is fitted anew. */
static void add_piece(Moments *moments, const Fit *piece)
{
    moments->narrowest = (piece->high - piece->low) / MOST_PARTS;
    if (!moments->formula || suffices(moments, piece)) {
        add_fit(moments, piece);
        return;
    }
    for (double reached = piece->low; reached < piece->high;) {
        const Fit fit = fit_around(piece->low, piece->high, nextafter(reached, piece->high),
                                   reached, sample, moments, suffices, moments);
        add_fit(moments, &fit);
        reached = fit.high;
    }
}

/* Sums the table, then a faint remainder of the formula beyond it, and then the tail. */
static void integrate(Moments *moments, const Series *tail)
{
    const Piece *pieces = moments->side->table.pieces;
    const size_t count = pieces_before_tail(moments->side, tail, moments->channel);
    for (size_t i = 0; i < count; i++)
        add_piece(moments, &pieces[i].fit);
    if (!moments->formula) /* samples have nothing beyond their table */
        return;
    Fit last = pieces[count - 1].fit;
    const bool faint_beyond = tail->count == 0 && tail->truncation > moments->highest + 1;
    for (int octave = 0; octave < MOST_OCTAVES && faint_beyond &&
                         matters(moments, &last, fit_size(&last, moments->channel));
         octave++) {
        const Fit next = fit_of(last.high, 2 * last.high, sample, moments);
        if (isinf(fit_largest(&next, fit_size)))
            break;
        add_piece(moments, &next);
        last = next;
    }

    double value[FIT_CHANNELS];
    sample(moments, last.high, value);
    const double unknown = fabs(value[moments->channel] - series_sum(tail, 1 / last.high).d[0]);
    for (int n = 0; n <= moments->highest; n++) {
        moments->of[n].value += series_integral(tail, n + 1, 1 / last.high);
        moments->of[n].error += unknown * gsl_pow_int(last.high, n + 1);
    }
}

/* Adds the moments of h^(order) on one side, from n = order on. Without a tail, they also follow by
 * parts from the moments of h less its limit. Those cancel less, but hold the rounding of that
 * limit. So the way with the smaller error is taken. */
static void add_moments(const Wave *wave, const StrainSide *side, const Series *tail, int order,
                        double factor, Term sums[HIGHEST_MOMENT + 1])
{
    const int highest = min_int(wave->mode.l, HIGHEST_MOMENT);
    const bool by_parts = tail->count == 0;
    const bool plainly = !by_parts || side->limit != 0;
    const GaussRule gauss = gauss_rule();
    Moments of_h = {wave->strain.formula, &gauss, side, .channel = 0, .highest = highest - order};
    Moments plain = {wave->strain.formula, &gauss, side, .channel = order, .highest = highest};
    if (by_parts)
        integrate(&of_h, tail);
    if (plainly)
        integrate(&plain, tail);
    for (int n = order; n <= highest; n++) {
        /* By parts, the derivatives pass from h to |w|^n, and leave this factor. */
        const double parts = order == 1 ? -side->sign * n : n * (n - 1);
        Term best = {0, 0, parts * of_h.of[n - order].value,
                     fabs(parts) * of_h.of[n - order].error};
        if (plainly && !(by_parts && best.error < plain.of[n].error))
            best = plain.of[n];
        sums[n].value += factor * best.value;
        sums[n].error += best.error;
    }
}

/* Adds the term that a tail |w|^-q of h^(order) gives, which has the power q - order. It holds
 *
 *     Int_0^1 x^-q P_l dx = the product of (2 - n - q)/(n + 1 - q) over n = l, l - 2, ..., n >= 0,
 *
 * where the numerator is 1 for n < 2. Where that product has a pole, its residue is the coefficient
 * of a term with ln R, and the derivative by q gives that of the term without. */
static void add_tail_term(Series *series, int l, const Term *term, double factor, int order)
{
    double value = factor * term->value;
    double slope = 0; /* the derivative of ln(value) by -q */
    bool pole = false;
    for (int n = l % 2; n <= l; n += 2) {
        const double numerator = n < 2 ? 1 : 2 - n - term->power;
        const double denominator = n + 1 - term->power;
        pole = pole || denominator == 0;
        value *= numerator / (denominator == 0 ? 1 : denominator);
        slope += (n < 2 ? 0 : 1 / numerator) - (denominator == 0 ? 0 : 1 / denominator);
    }
    const double error =
        fabs(value) * (term->error / fabs(term->value) + (l + FEW_ROUNDINGS) * DBL_EPSILON);
    series_insert(series, (Term){term->power - order, pole, value, error});
    if (pole)
        series_insert(series,
                      (Term){term->power - order, 0, value * slope, error * (1 + fabs(slope))});
}

Series wave_terms(const Wave *wave, FreeFunction which)
{
    const int order = which == FREE_PHI2 ? 1 : 2; /* of the derivative of h under the integral */
    const Mode *mode = &wave->mode;
    const int l = mode->l;
    const double kappa = (l % 2 ? 1 : -1) * mode->alpha2 * (order == 1 ? mode->alpha0 : 1) / 4;
    Term moments[HIGHEST_MOMENT + 1] = {{0, 0, 0, 0}};
    Series series =
        series_rest(l > HIGHEST_MOMENT ? HIGHEST_MOMENT + 2.0 - order : INFINITY, false);
    for (const StrainSide *side = wave->strain.sides; side < wave->strain.sides + END_COUNT;
         side++) {
        const Series tail = tail_of(side, order);
        const double parity = l % 2 ? side->sign : 1; /* w^n/|w|^n for the powers in P_l */
        series.truncation = fmin(series.truncation, tail.truncation - order);
        add_moments(wave, side, &tail, order, parity, moments);
        for (const Term *term = tail.terms; term < tail.terms + tail.count; term++)
            if (term->value != 0)
                add_tail_term(&series, l, term, kappa * parity, order);
    }
    /* The lowest moment is exact: Int h' dw is the memory, and Int h'' w dw is minus that. */
    const double memory = wave->strain.sides[END_FUTURE].limit - wave->strain.sides[END_PAST].limit;
    moments[order - 1].value = order == 1 ? memory : -memory;

    /* This is kappa times the coefficient of x^n in P_l, from the lowest n upwards. */
    double coefficient =
        kappa * (l % 2 ? l * gsl_sf_legendre_Pl(l - 1, 0) : gsl_sf_legendre_Pl(l, 0));
    for (int n = l % 2; n <= min_int(l, HIGHEST_MOMENT); n += 2) {
        const double value = coefficient * moments[n].value;
        series_insert(&series, (Term){n + 1 - order, 0, value,
                                      fabs(coefficient) * moments[n].error +
                                          FEW_ROUNDINGS * DBL_EPSILON * fabs(value)});
        coefficient *= -(l - n) * (l + n + 1.0) / ((n + 1) * (n + 2));
    }
    return series_finished(series);
}
