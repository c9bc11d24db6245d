#include "physics/strain_refusal.h"

#include "formula/evaluate.h"

#include <float.h>
#include <gsl/gsl_math.h>

#define ROUGH "has a jump, a kink or too fine a detail"
#define FIT_ADVICE "use --wave, or set time.origin and grid.radius to fit"

#define FAINT_SHARE 1e-6 /* the placement takes no notice of a feature that is less */
#define FEATURE_REACH 3  /* a burst has died down at this many times its steepest place */

/* A cycle takes one or two pieces, so these fit into the MOST_PIECES of one side. */
enum { MOST_CYCLES = 50000 };
#define FAINTEST_CYCLE 1e-13 /* the table's tolerance; strain_refuse_cycles() quotes it */

/* Times further than this factor from the grid's radius come too close to the numbers that stand
 * for 0 and for infinity (stand_ins.h). */
#define WIDEST_RATIO 1e12

/* Rounding errors, as shares of the strain. A table is flawed from 1e-10 on (piecewise.h). So the
 * first is sure to spoil it, and the second may be what did. */
#define RUINOUS_ROUNDING 1e-9
#define SUSPECT_ROUNDING 1e-11

/* Distances from a flaw at x, as shares of 1 + |x|. Its cause is sought within the first, and the
 * second is as good as at the place itself. */
#define NEARBY 1e-4
#define ADJACENT 1e-9

/* A value is taken for a pole if it is this many times those at the ADJACENT places. */
#define POLE_RATIO 100

/* The advice tells "close" from "far" by this factor. It only chooses between messages. */
#define FAR_FACTOR 10

Placement placement_around(const Survey *survey)
{
    double first = INFINITY;
    double last = -INFINITY;
    for (const Feature *feature = survey->features; feature < survey->features + survey->count;
         feature++) {
        if (survey_share(survey, feature) < FAINT_SHARE)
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

/* The user's time at x, with at least this many digits, and enough to place it within about a
 * hundredth of the signal's length. */
static NumberText time_text(const ScaledStrain *strain, double x, int digits)
{
    const double time = user_time(strain->place, x);
    if (fabs(time) < ADJACENT * (1 + fabs(x)) * strain->place.radius)
        return number_brief(0, 1);
    const double needed = 3 + log10(fabs(time) / placement_around(&strain->survey).radius);
    return number_brief(time, (int)fmin(fmax(digits, needed), DBL_DIG));
}

static bool has_sharp_kink(const ScaledStrain *strain)
{
    return strain->kink.exists && strain->kink.order < LEAST_KINK_ORDER;
}

static bool refuse_roughness(const ScaledStrain *strain, double x, const char *fault, Error *error)
{
    return REJECT(error, NULL,
                  "the strain %s at u = %s; it needs two continuous derivatives and a bounded "
                  "third, for all u",
                  fault, time_text(strain, x, 6).text);
}

/* A double holds x only to 1e-16 of itself, which is too coarse for a narrow detail far from 0. A
 * new placement cures that unless the strain itself is as long as that distance, or has a kink. */
static bool refuse_detail(const ScaledStrain *strain, double x, double width, Error *error)
{
    if (has_sharp_kink(strain))
        return refuse_roughness(strain, strain->kink.place, ROUGH, error);
    const bool curable =
        fabs(x) * strain->place.radius > FAR_FACTOR * placement_around(&strain->survey).radius;
    return REJECT(error, NULL, "the strain changes within a time of %s near u = %s, which is %s",
                  number_brief(width, 1).text, time_text(strain, x, 2).text,
                  curable ? "too short to resolve so far from time.origin; " FIT_ADVICE
                          : "too short to resolve in so long a signal; run its parts one by one");
}

bool strain_suits_grid(const ScaledStrain *strain, Placement grid, Error *error)
{
    const Survey *survey = &strain->survey;
    for (const Feature *feature = survey->features; feature < survey->features + survey->count;
         feature++) {
        const double share = survey_share(survey, feature);
        const double distance = feature->anchor - grid.origin + feature->offset;
        if (share * DBL_EPSILON * fabs(distance) > RUINOUS_ROUNDING * feature->width)
            return refuse_detail(strain, distance / strain->place.radius, feature->width, error);
        const bool too_short = feature->width * WIDEST_RATIO < grid.radius;
        if (share > FAINT_SHARE && (too_short || fabs(distance) > WIDEST_RATIO * grid.radius))
            return REJECT(error, NULL,
                          "the strain changes over a time of %s, which is too %s beside "
                          "grid.radius = %s; " FIT_ADVICE,
                          number_brief(too_short ? feature->width : fabs(distance), 1).text,
                          too_short ? "short" : "long", number_brief(grid.radius, 6).text);
    }
    return true;
}

/* A fit fails a little before a pole or a branch point. There h' is a power of the distance, whose
 * place is found by Newton's method for a root of any order. Gives x if there is none nearby. */
static double singularity_near(const Formula *formula, double x)
{
    enum { STEPS = 8 };
    double place = x;
    for (int i = 0; i < STEPS; i++) {
        const Jet h = formula_estimate(formula, place);
        const double step = 1 / (h.d[2] / h.d[1] - h.d[3] / h.d[2]);
        if (!isfinite(step))
            break;
        place -= step;
    }
    return fabs(place - x) < FAR_FACTOR * NEARBY * (1 + fabs(x)) ? place : x;
}

bool strain_refuse_at(const ScaledStrain *strain, double x, double size, Error *error)
{
    const Formula *formula = &strain->formula;
    const Jet at_flaw = formula_evaluate(formula, 0, x);
    if (jet_is_finite(at_flaw))
        x = singularity_near(formula, x);
    const double span = 1 + fabs(x);
    const double here = fabs(formula_evaluate(formula, 0, x).d[0]);
    const double below = fabs(formula_evaluate(formula, 0, x - ADJACENT * span).d[0]);
    const double above = fabs(formula_evaluate(formula, 0, x + ADJACENT * span).d[0]);
    const bool undefined = isnan(formula_evaluate(formula, 0, x - NEARBY * span).d[0]) ||
                           isnan(formula_evaluate(formula, 0, x + NEARBY * span).d[0]);
    const bool pole = isinf(here) || here > POLE_RATIO * fmax(below, above);

    if (isinf(fmax(below, above)) && isfinite(fmin(below, above)))
        return REJECT(error, NULL,
                      "the strain grows without bound just %s u = %s; to make it 0 there, use "
                      "max(0, ...), as in exp(-1/max(0, 1-u^2))",
                      isinf(above) ? "after" : "before", time_text(strain, x, 6).text);
    if (undefined || pole)
        return refuse_roughness(strain, x, undefined ? "is undefined" : "is not finite", error);

    /* Rounding may be to blame: that of x within a narrow feature, or that of the formula. */
    const Survey *survey = &strain->survey;
    for (const Feature *feature = survey->features; feature < survey->features + survey->count;
         feature++) {
        const double distance = fabs(user_time(strain->place, x) - feature->anchor);
        if (distance < FAR_FACTOR * fabs(feature->offset) &&
            survey_share(survey, feature) * DBL_EPSILON * fabs(x) * strain->place.radius >
                SUSPECT_ROUNDING * feature->width)
            return refuse_detail(strain, x, feature->width, error);
    }
    if (at_flaw.error > SUSPECT_ROUNDING * size && !has_sharp_kink(strain))
        return REJECT(error, NULL,
                      "the strain's formula loses its digits near u = %s; write it without "
                      "cancellation, such as 2/(1+exp(-2*u)) for 1+tanh(u)",
                      time_text(strain, x, 2).text);
    return refuse_roughness(strain, x, ROUGH, error);
}

bool strain_is_finite_beside(const ScaledStrain *strain, double x)
{
    bool finite = true;
    for (int way = -1; way <= 1; way += 2) {
        const double beside = x + way * ADJACENT * (1 + fabs(x));
        finite = finite && (isfinite(formula_estimate(&strain->formula, beside).d[0]) ||
                            isfinite(formula_evaluate(&strain->formula, 0, beside).d[0]));
    }
    return finite;
}

bool strain_refuse_cycles(bool in_tail, Error *error)
{
    return REJECT(
        error, NULL, "the strain has too many cycles; the limit is about %d, and %s", MOST_CYCLES,
        in_tail ? "in a tail that falls like a power of u even far fainter ones than 1e-13 "
                  "count; let it fall faster"
                : "the faint ones count down to 1e-13 of the largest");
}

/* The phase is summed over steps of 1% in |x|. The angular frequency of a sine is sqrt|h'''/h'|,
 * and its height is h' over that. Of two samples in a row the lower frequency counts, so that one
 * which happens to meet a narrow burst or a root of h' does no harm.
 *
 * In x the main frequency is of order 1, so no estimate is made for a reach below MOST_CYCLES. The
 * table itself still refuses what this lets through. */
bool strain_has_few_cycles(const ScaledStrain *strain, double reach, double size, Error *error)
{
    const double ratio = 1.01;
    const int steps = reach > MOST_CYCLES ? (int)(log(reach) / log(ratio)) : 0;
    double phase = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        double former = 0;
        for (int i = 0; i < steps; i++) {
            const double x = pow(ratio, i);
            const Jet h = formula_estimate(&strain->formula, sign * x);
            const double frequency = sqrt(fabs(h.d[3] / h.d[1]));
            const bool counts = fabs(h.d[1]) / frequency > fmax(FAINTEST_CYCLE * size, h.error);
            phase += counts ? fmin(frequency, former) * (ratio - 1) * x : 0;
            former = counts ? frequency : 0;
        }
    }
    return phase <= 2 * M_PI * MOST_CYCLES || strain_refuse_cycles(false, error);
}
