/* Chooses the spans of a spline, by halving those on which it misses a sample. */
#pragma once

#include "table/least_squares.h"

enum { MOST_SPANS = 80000 };

/* All sizes are shares of half the range. */
typedef struct {
    const Stretch *stretch;
    double tolerance;
    double noise;  /* the standard deviation of the samples' own errors */
    double finest; /* the least number of even steps that a span holds; between 1.5 and 2 */
} Refinement;

/* Estimates that noise from differences of a high order, in which a smooth signal cancels. */
double stretch_noise(const Stretch *stretch);

/* These are false when memory is short. The first fits a zeroed spline from the first sample to the
 * last. The second adds the spans in which that spline settles, and fits it again. */
bool refine_inside(Spline *spline, const Refinement *refinement);
bool refine_with_ends(Spline *spline, const Refinement *refinement, const Settling *settling);

/* The sample of a span that is furthest from it. */
Largest span_miss(const Span *span, const Stretch *stretch);
