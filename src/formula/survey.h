/* Where a formula in u changes, whatever its place and its scale.
 *
 * Even samples would miss a burst of width 0.1 at u = 1e9. But a formula can put a narrow feature
 * only beside 0 or beside one of its landmarks (landmarks.h). So the survey walks away from each of
 * these anchors in steps that grow geometrically, and notes where the formula changes the most from
 * one step to the next. */
#pragma once

#include "formula/formula.h"

/* A place where the formula changes more than nearer to its anchor, and more than further away. */
typedef struct {
    double anchor;
    double offset; /* from the anchor */
    double width;  /* over which the slope changes; for a sine, 1 over its angular frequency */
    double height; /* about how much the formula changes over that width */
} Feature;

enum { MOST_FEATURES = 512 };

typedef struct {
    size_t count;
    Feature features[MOST_FEATURES];
    double height;    /* the largest of the features' */
    double curvature; /* likewise, of height/width^2 */
} Survey;

void formula_survey(Survey *survey, const Formula *formula);

/* A feature's share of the formula or of its second derivative, whichever is more. */
double survey_share(const Survey *survey, const Feature *feature);

/* The time over which the formula changes by its height where it is most curved, or `otherwise` if
 * it has no features. */
double survey_time_scale(const Survey *survey, double otherwise);
