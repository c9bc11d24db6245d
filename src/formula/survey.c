#include "formula/survey.h"

#include "formula/evaluate.h"
#include "formula/landmarks.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* The distances from an anchor that are looked at. The ratio is no round number, so that the steps
 * do not all meet a sine at the same phase. */
#define NEAREST 1e-40
#define FARTHEST 1e40
#define STEP_RATIO 1.4567

/* A change counts if it is this many times the formula's rounding error. */
#define CLEAR_OF_ROUNDING 100

#define PARABOLIC 0.1 /* a formula is a parabola if f'' changes by less than this share */

/* A walk goes this share of the way to the next anchor. It must get past the middle, where a
 * feature may lie, but must not take the features of that anchor for its own. */
#define SHARE_WALKED 0.9

/* How much the formula changes in a step, by its slope. */
static double change_at(Jet f, double offset)
{
    const double change = fabs(offset * f.d[1]);
    return isfinite(change) && change > CLEAR_OF_ROUNDING * f.error ? change : 0;
}

/* Whether the formula is a parabola from the anchor to here. That is so if a wide peak lies just
 * beside the anchor, and the change then has a maximum that is no feature. */
static bool is_parabola(Jet f, double offset)
{
    return fabs(offset * f.d[3]) < PARABOLIC * fabs(f.d[2]);
}

static double curvature_of(const Feature *feature)
{
    return feature->height / feature->width / feature->width;
}

static void note(Survey *survey, Jet f, double anchor, double offset)
{
    const double width = fmin(fabs(offset), sqrt(fabs(f.d[1] / f.d[3])));
    const Feature feature = {anchor, offset, width, width * fabs(f.d[1])};
    if (!isnormal(curvature_of(&feature)))
        return;
    survey->features[survey->count++] = feature;
    survey->height = fmax(survey->height, feature.height);
    survey->curvature = fmax(survey->curvature, curvature_of(&feature));
}

/* Notes each step that changes more than its neighbours, as far as `reach`, which has a sign. */
static void walk(Survey *survey, const Formula *formula, double anchor, double reach)
{
    double offset = copysign(fmax(NEAREST, 4 * DBL_EPSILON * fabs(anchor)), reach);
    Jet here = formula_estimate(formula, anchor + offset);
    bool rising = false;
    while (fabs(STEP_RATIO * offset) < fabs(reach) && survey->count < MOST_FEATURES) {
        const Jet next = formula_estimate(formula, anchor + STEP_RATIO * offset);
        const double rise = change_at(next, STEP_RATIO * offset) - change_at(here, offset);
        if (rising && rise < 0 && !(is_parabola(here, offset) && is_parabola(next, offset)))
            note(survey, here, anchor, offset);
        rising = rise > 0;
        here = next;
        offset *= STEP_RATIO;
    }
}

void formula_survey(Survey *survey, const Formula *formula)
{
    double anchors[MOST_LANDMARKS + 1] = {0};
    const size_t count = 1 + formula_landmarks(formula, 0, anchors + 1);
    gsl_sort(anchors, 1, count);
    survey->count = 0;
    survey->height = survey->curvature = 0;
    for (size_t i = 0; i < count; i++) {
        const double anchor = anchors[i];
        walk(survey, formula, anchor, i > 0 ? SHARE_WALKED * (anchors[i - 1] - anchor) : -FARTHEST);
        walk(survey, formula, anchor,
             i + 1 < count ? SHARE_WALKED * (anchors[i + 1] - anchor) : FARTHEST);
    }
}

double survey_share(const Survey *survey, const Feature *feature)
{
    return fmax(feature->height / survey->height, curvature_of(feature) / survey->curvature);
}

double survey_time_scale(const Survey *survey, double otherwise)
{
    return survey->count > 0 ? sqrt(survey->height / survey->curvature) : otherwise;
}
