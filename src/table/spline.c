#include "table/spline.h"

#include "base/array.h"

#include <math.h>

double span_at(const Span *span, int order, double time)
{
    static const double from_derivative[][SPLINE_ORDER] = {
        {1, 1, 1, 1, 1, 1, 1, 1}, {0, 1, 2, 3, 4, 5, 6, 7}, {0, 0, 2, 6, 12, 20, 30, 42}};
    const double z = span_z(span, time);
    double sum = 0;
    for (int k = SPLINE_DEGREE; k >= order; k--)
        sum = sum * z + from_derivative[order][k] * span->power[k];
    for (int i = 0; i < order; i++)
        sum *= 2 / span_width(span);
    return sum;
}

double spline_at(const Spline *spline, int order, double time)
{
    size_t low = 0;
    for (size_t high = spline->count - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (spline->spans[middle].high < time)
            low = middle + 1;
        else
            high = middle;
    }
    const Span *span = &spline->spans[low];
    return span_at(span, order, fmax(span->low, fmin(time, span->high)));
}

/* The integral of the squared slope. Products of powers that are odd in z add nothing. */
static double span_energy(const Span *span)
{
    double sum = 0;
    UNROLLED
    for (int j = 1; j < SPLINE_ORDER; j++) {
        UNROLLED
        for (int k = 2 - j % 2; k < SPLINE_ORDER; k += 2)
            sum += j * k / (j + k - 1.0) * span->power[j] * span->power[k];
    }
    return 4 * sum / span_width(span);
}

Activity spline_activity(const Spline *spline, double from, double to)
{
    Activity activity = {0};
    for (const Span *span = spline->spans; span < spline->spans + spline->count; span++) {
        const double middle = span_step(span, SPAN_STEPS / 2);
        if (middle < from || middle > to)
            continue;
        activity.energy += span_energy(span);
        for (int step = 0; step <= SPAN_STEPS; step++) {
            const double time = span_step(span, step);
            activity.slope = fmax(activity.slope, fabs(span_at(span, 1, time)));
            largest_take(&activity.curvature, fabs(span_at(span, 2, time)), time);
        }
    }
    return activity;
}
