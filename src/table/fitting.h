/* The fit of a spline with six continuous derivatives to the samples of a table, in three steps.
 *
 *  1. refine_inside() fits from the first sample to the last. It solves for the spline by least
 *     squares, halves the spans on which that misses a sample, and solves again.
 *  2. find_rests() reads off that spline where the strain comes to rest outside the table.
 *  3. refine_with_ends() adds spans that lead to those rests, and refines again. */
#pragma once

#include "table/spline.h"

/* The samples in use. The spline follows their values scaled to the range from -1 to 1, and all
 * other sizes in this file are in that scale too. */
typedef struct {
    const double *times;
    const double *values;
    size_t count;
    double first, last; /* of the times */
    double middle, half_range;
} Stretch;

static inline double stretch_value(const Stretch *stretch, size_t i)
{
    return (stretch->values[i] - stretch->middle) / stretch->half_range;
}

/* The way to rest lasts this many periods of the swing. Its last tenth is all but at rest. */
#define PERIODS_TO_REST 1.1

/* How the spline comes to rest beyond one end of the stretch. */
typedef struct {
    double level;
    double doubt;    /* how far the level may be off, since the strain still moves at that end */
    double duration; /* of the way there */
    double swing;    /* how far the samples near that end lie from the level */
} Rest;

/* A span is halved only if it holds this many samples. On an even table, one that is over 3 steps
 * wide always does, and one under 2 steps never. So halving ends at the same width all along the
 * table, if the first spans are chosen to lead to a width between 1.5 and 2 steps. */
enum { SAMPLES_TO_HALVE = 3 };

typedef enum { BEFORE_TABLE, AFTER_TABLE, TABLE_SIDES } TableSide;

typedef struct {
    Stretch stretch;
    double tolerance;
    double noise;  /* the standard deviation of the samples' own errors */
    double finest; /* the least width of a span, in mean steps of the table; from 1.5 to 2 */
    Rest rests[TABLE_SIDES];
    Spline spline;
    bool settles; /* the spline goes on beyond the stretch, to the rests */
    bool rough;   /* only a few samples of each span are used, to save time in early rounds */
} Fitting;

/* The samples are never trusted to more than a tenth of the tolerance, however small an error has
 * been measured in them. */
static inline double fitting_least_error(const Fitting *fitting)
{
    return fitting->tolerance / 10;
}

/* The step from one sample that is used in this span to the next. */
static inline size_t fitting_stride(const Fitting *fitting, const Span *span)
{
    enum { ROUGH_SAMPLES = 12 };
    return fitting->rough && span->count > ROUGH_SAMPLES ? span->count / ROUGH_SAMPLES : 1;
}

/* Estimates the noise from differences of a high order, in which a smooth signal cancels. */
double stretch_noise(const Stretch *stretch);

/* The sample of a span that is furthest from it. */
Largest span_miss(const Span *span, const Stretch *stretch);

/* The three steps. Each is false when memory is short. */
bool refine_inside(Fitting *fitting);
bool find_rests(Fitting *fitting);
bool refine_with_ends(Fitting *fitting);

/* Sets the polynomials of the present spans. False when memory is short. */
bool solve_least_squares(Fitting *fitting);
