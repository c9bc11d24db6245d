#include "table/refine.h"

#include "base/array.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_SPANS = 8, /* a fit starts with fewer than twice as many */

    SETTLING_SPANS = 32, /* enough to go from any six derivatives to rest without a detour */
    MOST_ROUNDS = 60,    /* a double cannot tell the ends of a span apart after more halvings */
};

/* Of Gaussian noise, no sample among MOST_TABLE_ROWS is likely to lie more deviations away. */
#define NOISE_BOUND 5.5

/* Bounds on SplineGoal.scatter, the weight of the penalty on derivatives. With less, the ends would
 * follow the samples' last digits and swing out. With more, noisy samples would hardly count. */
#define LEAST_SCATTER 1e-8
#define MOST_SCATTER 1e-2

double stretch_noise(const Stretch *stretch)
{
    enum { WINDOW = 21, WINDOWS = 101 };
    if (stretch->count < 2 * (size_t)WINDOW)
        return 0;
    double sizes[WINDOWS];
    for (size_t window = 0; window < WINDOWS; window++) {
        const size_t first = (stretch->count - WINDOW) * window / (WINDOWS - 1);
        const double *times = stretch->times + first;
        const double unit = 1 / (times[WINDOW - 1] - times[0]);
        double difference = 0;
        double gain = 0; /* of the variance */
        for (size_t i = 0; i < WINDOW; i++) {
            double product = 1;
            for (size_t j = 0; j < WINDOW; j++)
                product *= j == i ? 1 : (times[i] - times[j]) * unit;
            difference += stretch_value(stretch, first + i) / product;
            gain += 1 / (product * product);
        }
        sizes[window] = isfinite(gain) ? fabs(difference) / sqrt(gain) : 0;
    }
    gsl_sort(sizes, 1, WINDOWS);
    return sizes[WINDOWS / 2] / 0.6745; /* the median of a normal deviate's magnitude */
}

typedef struct {
    Largest largest;
    bool patterned; /* neighbours miss the same way more often than chance would have it */
} Misses;

static Misses misses_of(const Span *span, const Stretch *stretch, size_t stride)
{
    Largest largest = {0, 0};
    double squares = 0;
    double products = 0;
    double former = 0;
    double count = 0;
    for (size_t i = span->first + stride / 2; i < span->first + span->count; i += stride) {
        const double miss = stretch_value(stretch, i) - span_value(span, stretch->times[i]);
        largest_take(&largest, fabs(miss), stretch->times[i]);
        squares += miss * miss;
        products += miss * former;
        former = miss;
        count++;
    }
    /* By chance alone, the correlation has the standard deviation 1/sqrt(count). */
    return (Misses){largest, products * sqrt(count) > 3 * squares};
}

Largest span_miss(const Span *span, const Stretch *stretch)
{
    return misses_of(span, stretch, 1).largest;
}

/* The largest miss that halving a span could mend, in tolerances. A miss that noise explains is
 * left: a finer span would follow the noise, which the second derivative magnifies. */
static double curable_miss(const Span *span, const SplineGoal *goal, const Refinement *refinement)
{
    if (span->count < 3)
        return 0;
    const Misses misses = misses_of(span, goal->stretch, goal_stride(goal, span));
    const bool curable = misses.largest.size > NOISE_BOUND * refinement->noise || misses.patterned;
    return curable ? misses.largest.size / refinement->tolerance : 0;
}

/* A span beside a much finer one would carry its high derivatives far, and swing wildly. */
static bool is_abrupt(const Spline *spline, size_t index)
{
    const Span *span = &spline->spans[index];
    return (index > 0 && span_width(span) > 5 * span_width(span - 1)) ||
           (index + 1 < spline->count && span_width(span) > 5 * span_width(span + 1));
}

/* Appends the part of a span up to a time, and leaves the rest in it. */
static void cut_off(Spline *spline, Span *span, double time, const Stretch *stretch)
{
    size_t count = 0;
    if (span->count > 0) {
        const double *times = stretch->times + span->first;
        count = nearest_index(times, span->count, time);
        count += times[count] < time;
    }
    spline->spans[spline->count++] = (Span){span->low, time, {0}, span->first, count};
    *span = (Span){time, span->high, {0}, span->first + count, span->count - count};
}

static void append_evenly(Spline *spline, Span whole, size_t parts, const Stretch *stretch)
{
    for (size_t left = parts; left > 1; left--)
        cut_off(spline, &whole, whole.low + span_width(&whole) / (double)left, stretch);
    spline->spans[spline->count++] = whole;
}

/* If some span misses the tolerance, halves all that come near it, or they would tip over one by
 * one in later rounds. Without a goal it halves the abrupt spans. False when memory is short. */
static bool halve_spans(Spline *spline, const SplineGoal *goal, const Refinement *refinement)
{
    Spline finer = {malloc(2 * spline->count * sizeof(Span)), 0};
    if (!finer.spans)
        return false;
    bool needed = false;
    for (size_t i = 0; i < spline->count; i++) {
        const Span *span = &spline->spans[i];
        const double middle = span_step(span, SPAN_STEPS / 2);
        const double need = goal ? curable_miss(span, goal, refinement) : is_abrupt(spline, i);
        const bool halved = need > 0.5 && span->low < middle && middle < span->high;
        needed = needed || (halved && need >= 1);
        append_evenly(&finer, *span, halved ? 2 : 1, refinement->stretch);
    }
    const bool taken = needed && finer.count <= MOST_SPANS;
    spline_free(taken ? spline : &finer);
    *spline = taken ? finer : *spline;
    return true;
}

static bool grade_spans(Spline *spline, const Refinement *refinement)
{
    for (size_t before = 0; before != spline->count;) {
        before = spline->count;
        if (!halve_spans(spline, NULL, refinement))
            return false;
    }
    return true;
}

/* The early rounds use a few samples of each span, so the time grows only like the table's size. */
static bool refine(Spline *spline, const Refinement *refinement, const Settling *settling)
{
    const double scatter = fmax(refinement->noise, refinement->tolerance / 10);
    SplineGoal goal = {refinement->stretch, settling,
                       fmin(fmax(scatter, LEAST_SCATTER), MOST_SCATTER), !settling};
    for (int round = 1;; round++) {
        if (!grade_spans(spline, refinement) || !least_squares_solve(spline, &goal))
            return false;
        const size_t before = spline->count;
        if (round < MOST_ROUNDS && !halve_spans(spline, &goal, refinement))
            return false;
        if (spline->count == before && !goal.rough)
            return true;
        goal.rough = goal.rough && spline->count > before;
    }
}

bool refine_inside(Spline *spline, const Refinement *refinement)
{
    /* Start with so many spans that repeated halving leads to the finest ones. */
    const Stretch *stretch = refinement->stretch;
    size_t parts = (size_t)((double)(stretch->count - 1) / refinement->finest);
    while (parts >= 2 * (size_t)FIRST_SPANS)
        parts /= 2;
    spline->spans = malloc(2 * sizeof(Span[FIRST_SPANS]));
    if (!spline->spans)
        return false;
    const Span whole = {
        stretch->times[0], stretch->times[stretch->count - 1], {0}, 0, stretch->count};
    append_evenly(spline, whole, parts, stretch);
    return refine(spline, refinement, NULL);
}

bool refine_with_ends(Spline *spline, const Refinement *refinement, const Settling *settling)
{
    Spline longer = {malloc((spline->count + 2 * (size_t)SETTLING_SPANS) * sizeof(Span)), 0};
    if (!longer.spans)
        return false;
    const double first = spline->spans[0].low;
    const double last = spline->spans[spline->count - 1].high;
    append_evenly(&longer, (Span){.low = first - settling->duration[0], .high = first},
                  SETTLING_SPANS, refinement->stretch);
    memcpy(longer.spans + longer.count, spline->spans, spline->count * sizeof(Span));
    longer.count += spline->count;
    append_evenly(&longer, (Span){.low = last, .high = last + settling->duration[1]},
                  SETTLING_SPANS, refinement->stretch);
    spline_free(spline);
    *spline = longer;
    return refine(spline, refinement, settling);
}
