/* The series of the two free functions are merged into one list of terms. That list is cut off at
 * the first coefficient whose error is too large. The first singular term in it gives the verdict.
 * A whole power is singular by its parity. Any other is singular unless its two coefficients stand
 * in the one ratio that is regular at that end. A wave is judged by its tails instead, since those
 * are exact, whereas its terms are integrals. */
#include "exact/cylinder.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_legendre.h>

/* A coefficient counts as known if its error is below the first share of the data, or below the
 * second share of itself. */
#define KNOWN_BESIDE_DATA 1e-9
#define KNOWN_BY_ITSELF 1e-6

/* A Wronskian counts as 0 below this share of its two terms. That is well above the error of the
 * difference quotient in is_regular(), which is about 1e-11. */
#define BALANCED 1e-9

/* A small coefficient may only mean that the data are wide, as in 1/(1 + 1e-20 r). Then its term
 * rises out of the rounding at some radius, while the later terms are still below it. The flank of
 * a distant peak has small coefficients too, but there the later terms rise first. If the series
 * ends before any later term is known, the two cannot be told apart, and it counts as rounding. */
bool cylinder_is_rounding(const Series *series, const Term *term, double size)
{
    const double rounding = DBL_EPSILON * size;
    if (!(fabs(term->value) <= rounding))
        return false;
    if (term->power <= 0 || fabs(term->value) <= term->error)
        return true;
    const double log_radius = log(rounding / fabs(term->value)) / term->power;
    bool later_terms_known = series->truncation >= FLAT_ENOUGH;
    for (const Term *later = term + 1; later < series->terms + series->count; later++) {
        if (log(fabs(later->value)) + later->power * log_radius > log(rounding))
            return true;
        later_terms_known = later_terms_known || later->value != 0;
    }
    return !later_terms_known;
}

Verdict cylinder_is_smooth(const Cylinder *cylinder, End end)
{
    return cylinder->kink.exists ? VERDICT_NO : cylinder->ends[end].smooth;
}

bool cylinder_term_is_whole(const CylinderTerm *term)
{
    return term_is_whole(&(Term){term->power, term->logs, 0, 0});
}

const CylinderTerm *cylinder_first_rough(const Cylinder *cylinder)
{
    for (int i = 0; i < cylinder->count; i++)
        if (!cylinder_term_is_whole(&cylinder->terms[i]))
            return &cylinder->terms[i];
    return NULL;
}

static bool comes_before(const CylinderTerm *a, const Term *b)
{
    return a->power < b->power || (a->power == b->power && a->logs > b->logs);
}

/* Puts a term of one free function into the list, beside that of the other with the same power. */
static void take_in(Cylinder *cylinder, FreeFunction which, const Term *term)
{
    CylinderTerm *slot = cylinder->terms;
    CylinderTerm *end = slot + cylinder->count;
    while (slot < end && comes_before(slot, term))
        slot++;
    if (slot == end || slot->power != term->power || slot->logs != term->logs) {
        for (cylinder->count++; end > slot; end--)
            end[0] = end[-1];
        *slot = (CylinderTerm){term->power, term->logs, 0, 0, 0};
    }
    *(which == FREE_PHI2 ? &slot->even : &slot->odd) = term->value;
    slot->error = fmax(slot->error, term->error);
}

CylinderTerm cylinder_term(const Cylinder *cylinder, int power)
{
    for (int i = 0; i < cylinder->count; i++)
        if (cylinder->terms[i].power == power && cylinder->terms[i].logs == 0)
            return cylinder->terms[i];
    const double value = power < cylinder->truncation ? 0 : NAN;
    return (CylinderTerm){power, 0, value, value, value};
}

FreeFunction cylinder_singular_function(int l, int power)
{
    return (l - power) % 2 ? FREE_PHI2 : FREE_ODD;
}

double cylinder_singular(int l, const CylinderTerm *term)
{
    if (term->power > l)
        return 0;
    return cylinder_singular_function(l, (int)term->power) == FREE_PHI2 ? term->even : term->odd;
}

/* A sum, and the size of its terms, against which it may be taken as 0. */
typedef struct {
    double sum, size;
} Balance;

/* The quantity that vanishes if a term is regular at that end, with its power p moved by `shift`.
 *
 * F_2 obeys a hypergeometric equation. With a = l + 1 - p and b = -l - p, the solution that is
 * regular at I+ is 2F1(a, b; 1 - p; (1 - s)/2), and Gauss's second theorem gives its value and its
 * slope at s = 0. The term's own F_2 has the value `even` and the slope alpha0 `odd` there. So the
 * Wronskian of the two is proportional to
 *
 *     2 even / (Gamma(a/2) Gamma(b/2)) + alpha0 odd / (Gamma((1 + a)/2) Gamma((1 + b)/2)).
 *
 * The reflection formula turns the Gamma functions of b into a sine and a cosine, and also those of
 * a if p is `above` l + 1/2. Then every argument is positive, and a common factor is dropped. For
 * whole powers this is the rule of parity. */
static Balance wronskian(const Mode *mode, const CylinderTerm *term, double shift, End end)
{
    const double a = mode->l + 1 - term->power - shift;
    const double b = -mode->l - term->power - shift;
    const bool above = term->power > mode->l + 0.5;
    const double even =
        2 * term->even * gsl_sf_poch((1 - b) / 2, 0.5) * gsl_sf_poch((above ? 1 - a : a) / 2, 0.5);
    const double odd = (end == END_FUTURE ? 1 : -1) * mode->alpha0 * term->odd;
    return (Balance){even * sin(M_PI_2 * b) * (above ? sin(M_PI_2 * a) : 1) +
                         odd * cos(M_PI_2 * b) * (above ? cos(M_PI_2 * a) : 1),
                     fabs(even) + fabs(odd)};
}

/* Whether the terms with the power of this one, which is the first of them, are regular at that
 * end. A logarithm in the data is a derivative by the power. So the Wronskian of the first term
 * must vanish, and its derivative must balance the Wronskian of the second. A third is not
 * examined. */
static Verdict is_regular(const Cylinder *cylinder, const CylinderTerm *term, End end)
{
    const Mode *mode = &cylinder->mode;
    if (cylinder_term_is_whole(term))
        return cylinder_singular(mode->l, term) == 0 ? VERDICT_YES : VERDICT_NO;
    Balance balance = wronskian(mode, term, 0, end);
    if (fabs(balance.sum) > BALANCED * balance.size)
        return VERDICT_NO;
    if (term->logs == 0)
        return VERDICT_YES;

    const double h = 0x1p-9; /* both h^4 and rounding/h are well below BALANCED */
    static const double stencil[] = {1, -8, 0, 8, -1}; /* a central difference of 4th order */
    balance.sum = 0;
    for (int i = -2; i <= 2; i++)
        balance.sum +=
            stencil[i + 2] / (12 * h) * -term->logs * wronskian(mode, term, i * h, end).sum;
    const CylinderTerm *next = term + 1;
    if (next < cylinder->terms + cylinder->count && next->power == term->power &&
        next->logs == term->logs - 1)
        balance.sum += wronskian(mode, next, 0, end).sum;
    if (fabs(balance.sum) > BALANCED * balance.size)
        return VERDICT_NO;
    return term->logs == 1 ? VERDICT_YES : VERDICT_UNKNOWN;
}

/* A whole term without its regular coefficient. */
static CylinderTerm singular_part(int l, CylinderTerm term)
{
    if (cylinder_singular_function(l, (int)term.power) == FREE_PHI2)
        term.odd = 0;
    else
        term.even = 0;
    return term;
}

/* The power of ln R that a singular term brings to null infinity. Each logarithm in the data brings
 * one, and a whole power from r^2 on brings one more (see the table in scriscope(7)). If the power
 * is whole and the term has only the regular coefficient, there is one less. */
static double logs_on_scri(int l, const CylinderTerm *term)
{
    if (term->power != rint(term->power))
        return term->logs;
    return term->logs + (term->power >= 2) - (cylinder_singular(l, term) == 0);
}

/* Sets the verdict and the culprit, and gives the first power that is not known to be regular.
 * `rough` says that there may be other terms than whole powers beyond the truncation. */
static double judge_terms(const Cylinder *cylinder, End end, bool rough, CylinderEnd *result)
{
    const int l = cylinder->mode.l;
    for (const CylinderTerm *term = cylinder->terms; term < cylinder->terms + cylinder->count;
         term++) {
        if (term > cylinder->terms && term->power == term[-1].power)
            continue;
        result->smooth = is_regular(cylinder, term, end);
        if (result->smooth == VERDICT_NO) {
            result->culprit = cylinder_term_is_whole(term) ? singular_part(l, *term) : *term;
            result->logs = logs_on_scri(l, term);
        }
        if (result->smooth != VERDICT_YES)
            return term->power;
    }
    result->smooth = rough || cylinder->truncation <= l ? VERDICT_UNKNOWN : VERDICT_YES;
    return cylinder->truncation;
}

/* As judge_terms(), for a wave. A tail is singular unless its power is whole and above l. A whole
 * power from 2 to l brings one more ln R to null infinity than the tail has. */
static double judge_tail(const Series *tail, int l, CylinderEnd *result)
{
    for (const Term *term = tail->terms; term < tail->terms + tail->count; term++) {
        if (term->value != 0 && (term->power <= l || !term_is_whole(term))) {
            result->smooth = VERDICT_NO;
            result->culprit = (CylinderTerm){term->power, term->logs, term->value, 0, term->error};
            result->logs = term->logs + (term->power == rint(term->power) && term->power >= 2 &&
                                         term->power <= l);
            return term->power;
        }
    }
    result->smooth = tail->rough || tail->truncation <= l ? VERDICT_UNKNOWN : VERDICT_YES;
    return tail->truncation;
}

static bool has_logarithm(const Cylinder *cylinder, double power)
{
    bool found = false;
    for (int i = 0; i < cylinder->count; i++)
        found = found || (cylinder->terms[i].power == power && cylinder->terms[i].logs != 0);
    return found;
}

/* The charge is the memory, up to a factor. For l = 2, a tail c/u^3 gives the Newman-Penrose
 * constant -15 c/8, if no larger tail comes before it. */
static void take_constants_from(const Strain *strain, const Mode *mode, End end,
                                CylinderEnd *result)
{
    const double memory = unless_rounding(
        strain->sides[END_FUTURE].limit - strain->sides[END_PAST].limit, strain->size);
    result->charge =
        (end == END_PAST && mode->l % 2 ? 1 : -1) * mode->alpha0 * mode->alpha2 * memory / 4;
    const StrainSide *side = &strain->sides[end];
    if (mode->l == 2 && result->regular_below > 3)
        result->newman_penrose = -15.0 / 8 * side->sign * series_coefficient(side->series.rest, 3);
}

/* A regular term r^0 has F_2 = A P_l(s), so the charge is A P_l(+-1). For an even l, A follows from
 * the value at s = 0, and for an odd l from the slope, with P_l'(0) = l P_(l-1)(0). */
static double charge_of(const Cylinder *cylinder, End end)
{
    const int l = cylinder->mode.l;
    const CylinderTerm term = cylinder_term(cylinder, 0);
    if (l % 2 == 0)
        return term.even / gsl_sf_legendre_Pl(l, 0);
    const double sign = end == END_FUTURE ? 1 : -1;
    return sign * term.odd * cylinder->mode.alpha0 / (l * gsl_sf_legendre_Pl(l - 1, 0));
}

/* All that the terms, or for a wave the strain, tell about one end of null infinity. */
static CylinderEnd judge(const Cylinder *cylinder, End end, bool rough, const Strain *strain)
{
    const int l = cylinder->mode.l;
    const double sign = end == END_FUTURE ? 1 : -1;
    CylinderEnd result = {VERDICT_YES, {0}, {NAN, NAN, NAN, NAN, NAN}, NAN, NAN, NAN, NAN};
    const double doubted = strain ? judge_tail(&strain->sides[end].series.rest, l, &result)
                                  : judge_terms(cylinder, end, rough, &result);
    result.regular_below = result.smooth == VERDICT_YES ? INFINITY : doubted;
    /* A singular term r^p makes psi_k infinite if p <= k - 2, or in the past if p <= 2 - k. */
    for (int k = 0; k < FIELDS; k++)
        result.finite[k] = result.regular_below > sign * (k - 2) ? VERDICT_YES : result.smooth;

    if (strain) {
        take_constants_from(strain, &cylinder->mode, end, &result);
        return result;
    }
    if (result.regular_below > 0)
        result.charge = charge_of(cylinder, end);
    if (l == 2 && result.regular_below > 3 && !has_logarithm(cylinder, 3)) {
        const CylinderTerm term = cylinder_term(cylinder, 3);
        result.newman_penrose =
            unless_rounding(5 * sqrt(6) / 64 * term.even - sign * term.odd / 4, term.odd);
    }
    return result;
}

Cylinder cylinder_of(const Mode *mode, const Series series[FREE_COUNT], double size,
                     const Strain *strain)
{
    Cylinder cylinder = {.mode = *mode,
                         .truncation = INFINITY,
                         .of_strain = strain != NULL,
                         .place = UNIT_PLACEMENT};
    bool rough = false;
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        const Series *u = &series[which];
        rough = rough || u->rough || isnan(u->truncation);
        cylinder.truncation = fmin(cylinder.truncation, isnan(u->truncation) ? 0 : u->truncation);
        for (const Term *term = u->terms; term < u->terms + u->count; term++) {
            if (!(term->error <=
                  fmax(KNOWN_BY_ITSELF * fabs(term->value), KNOWN_BESIDE_DATA * size)))
                cylinder.truncation = fmin(cylinder.truncation, term->power);
            if (!cylinder_is_rounding(u, term, size))
                take_in(&cylinder, which, term);
            else if (!strain && term->power <= mode->l + 1 && fabs(term->value) > term->error)
                cylinder.neglected = fmax(cylinder.neglected, fabs(term->value));
        }
    }
    /* The terms from the truncation on are dropped, but it is noted if one of them was rough. */
    while (cylinder.count > 0 && cylinder.terms[cylinder.count - 1].power >= cylinder.truncation)
        rough = !cylinder_term_is_whole(&cylinder.terms[--cylinder.count]) || rough;
    for (End end = 0; end < END_COUNT; end++)
        cylinder.ends[end] = judge(&cylinder, end, rough, strain);
    return cylinder;
}

/* dF/dy, where s = tanh y. The equations at t = 0 hold for all s if their rates are read as
 * (1 + s) dF_0/ds, dF_1/ds to dF_3/ds, and (1 - s) dF_4/ds. The factor ds/dy = (1 + s)(1 - s) then
 * cancels the poles of the first and the last. */
static FieldPoint slope_at(const Mode *mode, double power, double y, const double f[FIELDS])
{
    const double s = tanh(y);
    FieldPoint point = spin2_with_rates(mode, f, power * f[0], power * f[4]);
    for (int k = 0; k < FIELDS; k++)
        point.rate[k] *= (k == 0 ? 1 : 1 + s) * (k == 4 ? 1 : 1 - s);
    return point;
}

/* One step of classical RK4 in y. */
static void step(const Mode *mode, double power, double y, double h, double f[FIELDS])
{
    static const double stages[] = {0, 0.5, 0.5, 1};
    FieldPoint point = {{0}, {0}};
    double change[FIELDS] = {0};
    for (int stage = 0; stage < 4; stage++) {
        double trial[FIELDS];
        for (int k = 0; k < FIELDS; k++)
            trial[k] = f[k] + stages[stage] * h * point.rate[k];
        point = slope_at(mode, power, y + stages[stage] * h, trial);
        for (int k = 0; k < FIELDS; k++)
            change[k] += h * point.rate[k] * (stages[stage] == 0.5 ? 2 : 1) / 6;
    }
    for (int k = 0; k < FIELDS; k++)
        f[k] += change[k];
}

/* On the cylinder the evolution equations are ordinary ones in s. They are integrated from s = 0
 * both ways, in 50 steps a radian. Above l = 100 a plot cannot show each swing, and 10 will do.
 * In y the fields swing with the frequency alpha0/cosh y. The p + 4 that is added allows roughly
 * for their growth or decay towards the ends, like (1 - s)^(p - 2). */
void cylinder_profile(const Mode *mode, const CylinderTerm *term, int count, double *values)
{
    const double p = term->power;
    const Jet shape = {.d = {1, p, p * p, p * p * p}}; /* r^p at r = 1 */
    const Jet zero = jet_constant(0);
    const FieldPoint start = spin2_constrained(mode, jet_combine(term->even, shape, 0, zero),
                                               jet_combine(term->odd, shape, 0, zero));
    for (int way = -1; way <= 1; way += 2) {
        FieldPoint point = start;
        double y = 0;
        for (int i = count / 2 - (way < 0); i >= 0 && i < count; i += way) {
            const double goal = atanh((2.0 * i + 1) / count - 1);
            const double frequency = mode->alpha0 / cosh(y) + p + 4;
            const int steps = 1 + (int)(fabs(goal - y) * frequency * (mode->l > 100 ? 10 : 50));
            for (int n = 0; n < steps; n++)
                step(mode, p, y + (goal - y) * n / steps, (goal - y) / steps, point.phi);
            y = goal;
            for (int k = 0; k < FIELDS; k++)
                values[k * count + i] = point.phi[k];
        }
    }
}
