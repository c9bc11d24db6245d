/* The spline with given spans and six continuous derivatives that lies closest to samples. */
#pragma once

#include "table/spline.h"

/* The samples in use. The spline follows their values scaled to the range from -1 to 1. */
typedef struct {
    const double *times;
    const double *values;
    size_t count;
    double middle, half_range;
} Stretch;

static inline double stretch_value(const Stretch *stretch, size_t i)
{
    return (stretch->values[i] - stretch->middle) / stretch->half_range;
}

/* The duration of the settling, in periods of the swing. The last tenth is all but at rest. */
#define PERIODS_TO_REST 1.1

/* How the spline comes to rest outside the stretch, before it (0) and after it (1). */
typedef struct {
    double level[2];
    double doubt[2]; /* how far the level may be off, since the strain still moves at that end */
    double duration[2];
    double swing[2]; /* how far the samples near that end lie from the level */
} Settling;

typedef struct {
    const Stretch *stretch;
    const Settling *settling; /* NULL if the spline ends with the stretch */
    double scatter;           /* how far a sample is expected to lie from the spline */
    bool rough;               /* a few samples of each span will do */
} SplineGoal;

/* The step from one sample that is used in this span to the next. */
static inline size_t goal_stride(const SplineGoal *goal, const Span *span)
{
    enum { ROUGH_SAMPLES = 12 };
    return goal->rough && span->count > ROUGH_SAMPLES ? span->count / ROUGH_SAMPLES : 1;
}

/* Sets the polynomials of the spans. False when memory is short. */
bool least_squares_solve(Spline *spline, const SplineGoal *goal);
