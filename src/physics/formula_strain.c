#include "physics/formula_strain.h"

#include "formula/expansion.h"
#include "formula/survey.h"
#include "physics/stand_ins.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define FAINT_FEATURE 1e-6 /* of the largest; the placement takes no notice of what is less */
#define FEATURE_REACH 3    /* a burst has died down at this many times its steepest place */

#define LARGEST 1e120
#define MOST_OFFSET 1e3 /* of a limit, against the changes */

/* Probes on each side are even in asinh |u| up to this, which is 10^4. */
#define PROBED 10.0
enum { EVEN_PROBES = 250, MOST_PROBES = EVEN_PROBES + MOST_LANDMARKS };

/* h'' must not jump, since the field holds it. Near the centre it holds h''' too, but only summed.
 */
enum { CONTINUOUS_CHANNELS = 1 << 0 | 1 << 1 | 1 << 2 };

typedef struct {
    const Formula *formula; /* in grid units */
    Placement place;
    const Strain *strain;
    const StrainSide *side;
    double busy;                  /* the |u| up to which much happens */
    double steepest, most_curved; /* on both sides */
    Probe probes[MOST_PROBES];
    size_t probe_count;
} Subject;

static void sample(const void *context, double x, double value[FIT_CHANNELS])
{
    const Subject *subject = context;
    const StrainSide *side = subject->side;
    const Jet h = x >= 1 ? formula_less_head(subject->formula, 0, 0, &side->series, side->sign * x)
                         : jet_combine(1, formula_evaluate(subject->formula, 0, side->sign * x), -1,
                                       jet_constant(side->limit));
    memcpy(value, h.d, sizeof h.d);
}

/* Psi0 on null infinity weighs the strain by u^2. A large limit leaves its rounding behind. */
static double unit_at(const void *context, double x)
{
    const Subject *subject = context;
    return (subject->strain->size + 1e-2 * fabs(subject->side->limit)) /
           gsl_pow_2(fmax(x / (8 * subject->busy), 1));
}

static double rounding_at(const void *context, double x)
{
    const Subject *subject = context;
    return formula_evaluate(subject->formula, 0, subject->side->sign * x).error;
}

static PiecewiseGoal goal_of(Subject *subject)
{
    return (PiecewiseGoal){sample,
                           unit_at,
                           subject,
                           CONTINUOUS_CHANNELS,
                           1e-3,
                           subject->probes,
                           subject->probe_count,
                           {0, subject->steepest, subject->most_curved, INFINITY},
                           rounding_at};
}

/* A time in grid units as the user's, to about this many digits of the grid's radius. */
static NumberText time_text(Placement place, double u, int digits)
{
    const double span = place.radius * (1 + fabs(u));
    const double time = user_time(place, u);
    if (fabs(time) < 1e-9 * span)
        return number_brief(0, 1);
    return number_brief(time, (int)fmin(digits + fmax(log10(fabs(time) / span), 0), DBL_DIG));
}

static bool refuse_at(const Subject *subject, double u, Error *error)
{
    const Jet here = formula_evaluate(subject->formula, 0, u);
    bool undefined = false;
    double beside = 0;
    for (int way = -1; way <= 1; way += 2) {
        const double step = way * (1 + fabs(u));
        undefined = undefined || isnan(formula_evaluate(subject->formula, 0, u + 1e-4 * step).d[0]);
        beside = fmax(beside, fabs(formula_evaluate(subject->formula, 0, u + 1e-9 * step).d[0]));
    }
    const NumberText place = time_text(subject->place, u, 6);
    const bool pole = isinf(here.d[0]) || fabs(here.d[0]) > 100 * beside;
    if (!undefined && !pole && here.error > 1e-11 * subject->strain->size)
        return REJECT(error, NULL,
                      "the strain's formula loses its digits near u = %s; write it without "
                      "cancellation, such as 2/(1+exp(-2*u)) for 1+tanh(u)",
                      place.text);
    const Piecewise *table = &subject->side->table;
    if (!undefined && !pole && table->count > MOST_PIECES &&
        fabs(u) > table->pieces[MOST_PIECES].fit.low)
        return REJECT(
            error, NULL, "the strain has too many cycles to be followed beyond u = %s",
            time_text(subject->place, copysign(table->pieces[MOST_PIECES].fit.low, u), 3).text);
    return REJECT(error, NULL,
                  "the strain %s at u = %s; it needs two continuous derivatives and a bounded "
                  "third, for all u",
                  undefined ? "is undefined"
                  : pole    ? "is not finite"
                            : "has a jump, a kink or too fine a detail",
                  place.text);
}

static bool place_probes(Subject *subject, Error *error)
{
    double landmarks[MOST_LANDMARKS];
    const size_t count = formula_landmarks(subject->formula, 0, landmarks);
    for (size_t i = 0; i < count + EVEN_PROBES; i++) {
        const double x = i < count ? subject->side->sign * landmarks[i]
                                   : sinh(PROBED * (double)(i - count) / EVEN_PROBES);
        if (x < 0)
            continue;
        subject->probes[subject->probe_count++].x = x;
        /* An overflow far out is a missing limit, which is told later. */
        const double h = formula_evaluate(subject->formula, 0, subject->side->sign * x).d[0];
        if (isnan(h) || (isinf(h) && (i < count || x == 0)))
            return refuse_at(subject, subject->side->sign * x, error);
    }
    return true;
}

static bool find_limit(StrainSide *side, const Formula *formula, Error *error)
{
    const Series series =
        series_unscaled(formula_series(formula, 0, 0, series_term(side->sign, -1, 0)));
    side->limit = series_value(series);
    side->series = (SplitSeries){true, series_constant(side->limit), series};
    if (series.count > 0 && series.terms[0].power == 0 && series.terms[0].logs == 0)
        side->series.rest.terms[0].value = 0;
    side->series.rest = series_unscaled(series_finished(side->series.rest));
    return (isfinite(side->limit) && series_order(&side->series.rest) > 0) ||
           REJECT(error, NULL,
                  "the strain has no limit as u goes to %cinfinity that can be found, or swings "
                  "about it too long; it must settle smoothly like a power of u, or faster",
                  side->sign < 0 ? '-' : '+');
}

static bool measure(Strain *strain, Subject subjects[END_COUNT], Error *error)
{
    double steepest = 0;
    double most_curved = 0;
    strain->size = fabs(strain->sides[END_FUTURE].limit - strain->sides[END_PAST].limit);
    for (int pass = 0; pass < 2; pass++) {
        for (Subject *subject = subjects; subject < subjects + END_COUNT; subject++) {
            for (const Probe *probe = subject->probes;
                 probe < subject->probes + subject->probe_count; probe++) {
                strain->size = fmax(strain->size, fabs(probe->value[0]));
                steepest = fmax(steepest, fabs(probe->value[1]));
                strain->peak = fabs(probe->value[2]) > most_curved ? probe->x : strain->peak;
                most_curved = fmax(most_curved, fabs(probe->value[2]));
                if (pass == 1 && fabs(probe->value[1]) > 1e-3 * steepest)
                    subject->busy = fmax(subject->busy, probe->x);
            }
        }
    }
    strain->peak = most_curved > 0 ? fmax(strain->peak, sqrt(strain->size / most_curved)) : 1;
    for (End end = 0; end < END_COUNT; end++) {
        subjects[end].steepest = steepest;
        subjects[end].most_curved = most_curved;
    }
    const double limit = strain->sides[END_PAST].limit;
    if (steepest > 0 && fabs(limit) > MOST_OFFSET * strain->size)
        return REJECT(error, NULL,
                      "the strain's constant part, %s, rounds its changes away; subtract it, since "
                      "it makes no wave",
                      number_brief(limit, 6).text);
    return strain->size < LARGEST ||
           REJECT(error, NULL,
                  "the strain exceeds %g, and its energy would overflow; scale it down", LARGEST);
}

/* A tail that is only rounding is none. */
static void drop_rounding(SplitSeries *series, double size)
{
    for (Term *term = series->rest.terms;
         term < series->rest.terms + series->rest.count && fabs(term->value) <= DBL_EPSILON * size;
         term++) {
        series_insert(&series->head, *term);
        term->value = 0;
    }
    series->rest = series_unscaled(series_finished(series->rest));
}

static bool cover(StrainSide *side, Subject *subject, Error *error)
{
    const PiecewiseGoal goal = goal_of(subject);
    /* The last octave is faint, and shows whether the strain jumps to 0. */
    for (bool last = false; !last && side->end < TABLE_END;) {
        last = side->end > 0 && piecewise_is_faint(&goal, side->end, INFINITY) &&
               piecewise_is_faint(&goal, 1.4 * side->end, side->end);
        const double high = fmax(2 * side->end, 1);
        if (!piecewise_cover(&side->table, &goal, side->end, high))
            return OUT_OF_MEMORY(error);
        const double flaw = piecewise_flaw(&side->table, side->end, high);
        if (!isnan(flaw))
            return refuse_at(subject, side->sign * flaw, error);
        side->end = high;
    }
    return true;
}

static bool sides_join(const Strain *strain)
{
    double values[END_COUNT][FIT_CHANNELS];
    double scale = strain->size;
    for (End end = 0; end < END_COUNT; end++) {
        const Fit *fit = &strain->sides[end].table.pieces[0].fit;
        fit_at(fit, 0, values[end]);
        values[end][0] += strain->sides[end].limit;
        scale = fmax(scale, fmax(fit_size(fit, 1), fit_size(fit, 2)));
    }
    bool join = true;
    for (int channel = 0; CONTINUOUS_CHANNELS >> channel & 1; channel++)
        join = join && fabs(values[END_FUTURE][channel] - values[END_PAST][channel]) <=
                           1e-9 * scale + DBL_EPSILON * fabs(values[END_PAST][channel]);
    return join;
}

bool strain_of_formula(Strain *strain, const Formula *typed, Placement place, Error *error)
{
    Formula *formula = strain->formula = malloc(sizeof *formula);
    if (!formula)
        return OUT_OF_MEMORY(error);
    formula_substitute(formula, typed, place.origin, place.radius);
    Subject subjects[END_COUNT];
    for (End end = 0; end < END_COUNT; end++) {
        strain->sides[end].sign = end == END_FUTURE ? 1 : -1;
        subjects[end] = (Subject){formula, place, strain, &strain->sides[end], .busy = 1};
        if (!place_probes(&subjects[end], error))
            return false;
    }
    for (End end = END_COUNT; end-- > 0;) {
        if (!find_limit(&strain->sides[end], formula, error))
            return false;
        const PiecewiseGoal goal = goal_of(&subjects[end]);
        piecewise_probe(&goal);
        for (const Probe *probe = goal.probes; probe < goal.probes + goal.probe_count; probe++)
            if (isinf(probe->value[0]))
                return refuse_at(&subjects[end], strain->sides[end].sign * probe->x, error);
    }
    if (!measure(strain, subjects, error))
        return false;
    for (End end = 0; end < END_COUNT; end++) {
        drop_rounding(&strain->sides[end].series, strain->size);
        if (!cover(&strain->sides[end], &subjects[end], error))
            return false;
    }
    return sides_join(strain) || refuse_at(subjects, 0, error);
}

bool strain_init(Strain *strain, const Formula *formula, Error *error)
{
    return strain_of_formula(strain, formula, UNIT_PLACEMENT, error);
}

Placement strain_locate(const Formula *typed)
{
    Survey survey;
    formula_survey(&survey, typed);
    double largest = 0;
    for (size_t i = 0; i < survey.count; i++)
        largest = fmax(largest, survey.features[i].height);
    double first = INFINITY;
    double last = -INFINITY;
    for (const Feature *feature = survey.features; feature < survey.features + survey.count;
         feature++) {
        if (feature->height < FAINT_FEATURE * largest)
            continue;
        first = fmin(first, feature->anchor + fmin(FEATURE_REACH * feature->offset, 0));
        last = fmax(last, feature->anchor + fmax(FEATURE_REACH * feature->offset, 0));
    }
    if (!(first < last))
        return UNIT_PLACEMENT;
    /* With round binary numbers, the change of units itself rounds next to nothing. */
    const double radius = exp2(round(log2((last - first) / 2)));
    const double grain = radius / 4;
    return (Placement){grain * round((first + last) / 2 / grain) + 0.0, radius};
}
