/* Sums and products merge the terms in order. Every other function f is reduced to a Taylor series:
 * the argument is split into its first term and a step that vanishes with x, and compose() sums the
 * powers of that step. Where f has no simple Taylor coefficients, its derivative is integrated. */
#include "formula/series.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define ROUNDING (2 * DBL_EPSILON) /* of one operation, or of a typed number */

/* The largest relative error that an argument passes on to its exponential. Without this bound,
 * exp(1e20) would have an error above its value, and so would count as 0. */
#define MOST_DOUBT 1e-6

/* A sum of a few products is off by less than this share of its terms. */
#define SUM_ROUNDING (32 * DBL_EPSILON)

double unless_rounding(double sum, double size)
{
    return isfinite(size) && fabs(sum) <= SUM_ROUNDING * fabs(size) ? 0 : sum;
}

/* Powers are compared exactly, so each is rounded to the simple fraction that it stands for. Then
 * 0.1 + 0.2 is 0.3, and 3 times 1/3 is whole. */
static double tidy(double power)
{
    const double grain = 720720e3; /* a common denominator of short decimals and small fractions */
    const double slack = 1e-3;     /* of one grain: 1e-12, which allows for many roundings */
    const double nearest = rint(power * grain);
    return fabs(power * grain - nearest) < slack ? nearest / grain : power;
}

/* value 2^scale. The scale may not fit an int, so it is cut where every double is 0 or infinite. */
static double scaled(double value, double scale)
{
    return scale == 0 ? value
                      : ldexp(value, (int)fmax(-4 * DBL_MAX_EXP, fmin(scale, 4 * DBL_MAX_EXP)));
}

bool term_is_whole(const Term *term)
{
    return term->logs == 0 && term->power == rint(term->power);
}

/* Whether it is smaller than a constant as x goes to 0. */
static bool vanishes(const Term *term)
{
    return term->power > 0 || (term->power == 0 && term->logs < 0);
}

static bool is_infinite(const Series *u)
{
    return u->count > 0 && u->terms[0].power == -INFINITY;
}

static bool has_rough_part(const Series *u)
{
    bool rough = u->rough;
    for (int i = 0; i < u->count; i++)
        rough = rough || !term_is_whole(&u->terms[i]);
    return rough;
}

double series_order(const Series *u)
{
    return u->count > 0 ? u->terms[0].power : u->truncation;
}

Series series_rest(double truncation, bool rough)
{
    Series u;
    u.scale = u.count = 0;
    u.truncation = truncation;
    u.rough = rough;
    return u;
}

/* Makes a term part of the unknown rest, which may lower the truncation. */
static void leave_out(Series *u, const Term *term)
{
    u->truncation = term->power < u->truncation ? term->power : u->truncation;
    u->rough = u->rough || !term_is_whole(term);
}

/* The search for the place of the term starts at *at, and leaves that place there. So a caller who
 * inserts terms in order passes through the series only once. */
static void insert_from(Series *u, Term term, int *at)
{
    Term *terms = u->terms;
    int i = *at;
    while (i < u->count && (terms[i].power < term.power ||
                            (terms[i].power == term.power && terms[i].logs > term.logs)))
        i++;
    *at = i;
    if (i < u->count && terms[i].power == term.power && terms[i].logs == term.logs) {
        terms[i].value += term.value;
        terms[i].error += term.error;
    } else if (i == SERIES_TERMS || term.power >= u->truncation) {
        leave_out(u, &term);
    } else {
        if (u->count == SERIES_TERMS)
            leave_out(u, &terms[--u->count]);
        memmove(terms + i + 1, terms + i, (size_t)(u->count++ - i) * sizeof *terms);
        terms[i] = term;
    }
}

void series_insert(Series *u, Term term)
{
    insert_from(u, term, &(int){0});
}

Series series_finished(Series u)
{
    int kept = 0;
    for (int i = 0; i < u.count; i++) {
        Term term = u.terms[i];
        term.value = fabs(term.value) <= term.error ? 0 : term.value;
        if (!isfinite(term.error) || term.power >= u.truncation)
            leave_out(&u, &term);
        else if (term.value != 0 || (kept > 0 && term.error > 0)) /* a later 0 keeps its error */
            u.terms[kept++] = term;
    }
    while (kept > 0 && u.terms[kept - 1].power >= u.truncation)
        leave_out(&u, &u.terms[--kept]);
    u.count = isnan(u.truncation) ? 0 : kept;
    u.rough = u.rough && !(u.truncation > FLAT_ENOUGH);
    const int shift = u.count > 0 ? ilogb(u.terms[0].value) : 0;
    if (abs(shift) > DBL_MAX_EXP / 8) { /* so a product of first terms cannot overflow */
        u.scale += shift;
        for (int i = 0; i < u.count; i++) {
            u.terms[i].value = ldexp(u.terms[i].value, -shift);
            u.terms[i].error = ldexp(u.terms[i].error, -shift);
        }
    }
    return u;
}

Series series_term(double value, double power, double logs)
{
    Series u = series_rest(isnan(value) ? NAN : INFINITY, false);
    u.count = 1;
    u.terms[0] = isinf(value) ? (Term){-INFINITY, 0, copysign(1, value), 0}
                              : (Term){tidy(power), tidy(logs), value, ROUNDING * fabs(value)};
    return series_finished(u);
}

Series series_constant(double value)
{
    return series_term(value, 0, 0);
}

bool series_is_constant(const Series *u)
{
    return u->truncation == INFINITY &&
           (u->count == 0 || (u->count == 1 && u->terms[0].power == 0 && u->terms[0].logs == 0));
}

double series_coefficient(Series u, int power)
{
    double value = 0;
    for (const Term *term = u.terms; term < u.terms + u.count && term->power <= power; term++) {
        if (term->power == power && term->logs < 0) /* it vanishes beside x^power */
            continue;
        /* A pole, a fractional power or a logarithm up to here makes the derivative unbounded. */
        if (term->value != 0 && (term->power < 0 || !term_is_whole(term)))
            return term->value * INFINITY;
        if (term->power == power)
            value = scaled(term->value, u.scale);
    }
    return power < u.truncation ? value : NAN;
}

double series_value(Series u)
{
    return series_coefficient(u, 0);
}

/* Adds the terms of u, converted to the scale of the sum. */
static void insert_all(Series *sum, const Series *u)
{
    int at = 0;
    for (int i = 0; i < u->count; i++) {
        Term term = u->terms[i];
        term.value = scaled(term.value, u->scale - sum->scale);
        term.error = scaled(term.error, u->scale - sum->scale) + DBL_EPSILON * fabs(term.value);
        insert_from(sum, term, &at);
    }
}

Series series_unscaled(Series u)
{
    Series plain = series_rest(u.truncation, u.rough);
    insert_all(&plain, &u);
    return plain;
}

/* A sum takes the larger scale, unless that would make the first term underflow, as in 1 + (1e12
 * x)^30. It is better that a later term overflows, since that only lowers the truncation. */
static double common_scale(const Series *u, const Series *v)
{
    if (u->count == 0 || v->count == 0)
        return u->count == 0 ? v->scale : u->scale;
    const double larger = fmax(u->scale, v->scale);
    if (series_order(u) == series_order(v))
        return larger;
    return fmin(larger, fmax(series_order(u) < series_order(v) ? u->scale : v->scale, 0));
}

Series series_add(Series u, Series v)
{
    if (isnan(u.truncation) || isnan(v.truncation) ||
        (is_infinite(&u) && is_infinite(&v) && u.terms[0].value != v.terms[0].value))
        return series_rest(NAN, true);
    if (is_infinite(&u) || is_infinite(&v))
        return is_infinite(&u) ? u : v;
    Series sum = series_rest(fmin(u.truncation, v.truncation), u.rough || v.rough);
    sum.scale = common_scale(&u, &v);
    insert_all(&sum, &u);
    insert_all(&sum, &v);
    return series_finished(sum);
}

/* The product, without the powers from `limit` on. */
static Series product_below(const Series *u, const Series *v, double limit)
{
    const double truncation =
        fmin(series_order(u) + v->truncation, series_order(v) + u->truncation);
    const bool whole = !has_rough_part(u) && !has_rough_part(v);
    Series product = series_rest(fmin(tidy(truncation), limit), !whole);
    product.scale = u->scale + v->scale;
    for (const Term *a = u->terms; a < u->terms + u->count; a++) {
        int at = 0;
        for (const Term *b = v->terms; b < v->terms + v->count; b++) {
            const double value = a->value * b->value;
            const Term term = {
                whole ? a->power + b->power : tidy(a->power + b->power), a->logs + b->logs, value,
                fabs(a->value) * b->error + a->error * fabs(b->value) + DBL_EPSILON * fabs(value)};
            if (term.power >= product.truncation)
                break;
            insert_from(&product, term, &at);
        }
    }
    return series_finished(product);
}

Series series_multiply(Series u, Series v)
{
    if (isnan(u.truncation) || isnan(v.truncation))
        return series_rest(NAN, true);
    if (is_infinite(&u) || is_infinite(&v))
        return series_constant(
            u.count > 0 && v.count > 0 ? u.terms[0].value * v.terms[0].value * INFINITY : NAN);
    return product_below(&u, &v, INFINITY);
}

Series series_times(double factor, Series u)
{
    return series_multiply(series_constant(factor), u);
}

Series series_subtract(Series u, Series v)
{
    return series_add(u, series_times(-1, v));
}

Series series_plus(double constant, Series u)
{
    return series_add(series_constant(constant), u);
}

/* The sum of taylor[k] step^k, for a step that vanishes. */
static Series compose(const Series *step, const double taylor[SERIES_TERMS])
{
    const double order = series_order(step);
    Series sum = series_rest(tidy(SERIES_TERMS * order), has_rough_part(step));
    Series power = series_constant(1);
    for (int k = 0; k < SERIES_TERMS && series_order(&power) < sum.truncation; k++) {
        if (taylor[k] != 0)
            sum = series_add(sum, series_times(taylor[k], power));
        power = product_below(&power, step, sum.truncation);
    }
    return sum;
}

/* u over its largest term, less 1. */
static Series relative_rest(Series u)
{
    const Term lead = u.terms[0];
    u.scale = 0;
    return series_add(series_multiply(u, series_term(1 / lead.value, -lead.power, -lead.logs)),
                      series_constant(-1));
}

/* A whole power by repeated squaring, which keeps a polynomial exact and cancels less than the
 * binomial series. */
static Series whole_power(Series u, long exponent)
{
    Series result = series_constant(1);
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2)
            result = series_multiply(result, u);
        if (exponent > 1)
            u = series_multiply(u, u);
    }
    return result;
}

Series series_power(Series u, double exponent)
{
    if (isnan(u.truncation) || isnan(exponent))
        return series_rest(NAN, true);
    if (exponent >= 0 && exponent < SERIES_FLAT && exponent == rint(exponent))
        return whole_power(u, (long)exponent);
    if (u.count == 0 && u.truncation == INFINITY)
        return series_constant(pow(0, exponent));
    if (u.count == 0)
        return series_finished(series_rest(exponent > 0 ? u.truncation * exponent : NAN, true));
    const Term lead = u.terms[0];
    const double sign = pow(copysign(1, lead.value), exponent);
    if (isnan(sign)) /* a fractional power of a negative function */
        return series_constant(NAN);
    if (is_infinite(&u)) /* the inverse of what outgrows every power is flat */
        return exponent < 0 ? series_rest(SERIES_FLAT, false) : series_constant(sign * INFINITY);

    /* The result is lead^exponent (1 + step)^exponent. If the first factor is beyond the range of a
     * double, its binary exponent goes into the scale. */
    const double plain = pow(fabs(lead.value), exponent);
    const bool in_range = u.scale == 0 && isnormal(plain);
    const double twos = (u.scale + log2(fabs(lead.value))) * exponent;
    Series factor = series_term(sign * (in_range ? plain : exp2(twos - floor(twos))),
                                lead.power * exponent, lead.logs * exponent);
    factor.scale += in_range ? 0 : floor(twos);
    double binomial[SERIES_TERMS] = {1};
    for (int k = 1; k < SERIES_TERMS; k++)
        binomial[k] = binomial[k - 1] * (exponent - (k - 1)) / k;
    const Series step = relative_rest(u);
    return series_multiply(factor, compose(&step, binomial));
}

/* For u = a x^p (1 + step), this is -p L + ln a + ln(1 + step). */
Series series_logarithm(Series u)
{
    if (u.count == 0)
        return series_constant(u.truncation == INFINITY ? -INFINITY : NAN);
    if (u.terms[0].value < 0 || is_infinite(&u))
        return series_constant(log(u.terms[0].value * INFINITY));
    const Term lead = u.terms[0];
    if (lead.logs != 0) /* the result would hold ln L, which is no term of a series */
        return series_rest(0, true);
    double taylor[SERIES_TERMS] = {unless_rounding(log(lead.value) + u.scale * M_LN2, 1)};
    for (int k = 1; k < SERIES_TERMS; k++)
        taylor[k] = (k % 2 ? 1.0 : -1.0) / k;
    const Series step = relative_rest(u);
    return series_add(series_term(-lead.power, 0, 1), compose(&step, taylor));
}

/* u less its limit. */
static Series step_of(Series u)
{
    if (u.count > 0 && !vanishes(&u.terms[0]))
        u.terms[0].value = 0;
    return series_finished(u);
}

Series series_harmonic(Series u, double sign, double f0, double f1)
{
    if (!isfinite(series_value(u)))
        return series_rest(NAN, true);
    double taylor[SERIES_TERMS] = {f0, f1};
    for (int k = 2; k < SERIES_TERMS; k++)
        taylor[k] = sign * taylor[k - 2] / (k * (k - 1));
    const Series step = step_of(u);
    Series f = compose(&step, taylor);
    /* The error of the limit of u becomes a relative error of each term. */
    const double doubt =
        series_order(&u) == 0 && u.count > 0 ? scaled(u.terms[0].error, u.scale) : 0;
    for (int i = 0; i < f.count; i++)
        f.terms[i].error += fmin(doubt, MOST_DOUBT) * fabs(f.terms[i].value);
    return f;
}

/* f(u) is f0 + Int f'(u) du, where both the derivative and the integral are by ln x. */
Series series_primitive(Series u, double f0, Series slope)
{
    Series derivative = series_rest(u.truncation, u.rough);
    derivative.scale = u.scale;
    for (const Term *term = u.terms; term < u.terms + u.count; term++) {
        series_insert(&derivative, (Term){term->power, term->logs, term->power * term->value,
                                          fabs(term->power) * term->error});
        if (term->logs != 0)
            series_insert(&derivative,
                          (Term){term->power, term->logs - 1, -term->logs * term->value,
                                 fabs(term->logs) * term->error});
    }
    const Series change = series_multiply(slope, series_finished(derivative));
    if (!(series_order(&change) > 0)) /* atan(L) has no series, but it is bounded */
        return series_rest(series_order(&change) == 0 && isfinite(f0) ? 0 : NAN, true);

    /* By parts, each power of L gives a term with every lower power. */
    Series integral = series_rest(change.truncation, change.rough);
    integral.scale = change.scale;
    for (int i = 0; i < change.count; i++) {
        Term term = change.terms[i];
        double factor = 1;
        for (int parts = 0; factor != 0 && parts <= SERIES_TERMS; parts++) {
            term.value *= factor / term.power;
            term.error *= fabs(factor) / term.power;
            series_insert(&integral, term);
            factor = term.logs--;
        }
    }
    return series_add(series_constant(f0), series_finished(integral));
}
