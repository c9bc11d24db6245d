#include "plot/scale.h"

#include <math.h>

#define LARGEST 1e307
#define SMALLEST 1e-300
#define HEADROOM 1.4
#define LEAST_FILL 0.3
#define MOST_DECADES 10

void extent_add(Extent *extent, double value)
{
    const double size = fabs(value);
    if (!isfinite(value) || size < SMALLEST)
        return;
    if (value < extent->low)
        extent->low = value;
    if (value > extent->high)
        extent->high = value;
    if (size < extent->smallest || extent->smallest == 0)
        extent->smallest = size;
}

void extent_add_curve(Extent *extent, const double *x, const double *y, size_t count, Range within)
{
    /* Neighbours just outside count too, since the lines to them are seen. */
    for (size_t i = 0; i < count; i++)
        if ((i + 1 == count || x[i + 1] > within.low) && (i == 0 || x[i - 1] < within.high))
            extent_add(extent, y[i]);
}

static Range bounded(double low, double high)
{
    return (Range){fmax(low, -LARGEST), fmin(high, LARGEST), false};
}

Range range_around(Extent extent, bool log)
{
    if (extent.smallest == 0)
        return log ? (Range){-16, 0, true} : (Range){-1, 1, false};
    if (!log)
        return bounded(extent.low, extent.high);
    const double high = ceil(log10(fmax(extent.high, -extent.low)));
    const double low = fmax(floor(log10(extent.smallest)), high - MOST_DECADES);
    return (Range){fmin(low, high - 2), high, true};
}

void range_follow(Range *range, Extent extent, bool log)
{
    const Range needed = range_around(extent, log);
    const double span = range->high - range->low;
    if (span == 0 || range->log != log) {
        *range = needed;
    } else if (log) {
        if (needed.high > range->high || needed.high < range->high - 2 ||
            (needed.low < range->low && span < MOST_DECADES))
            *range = needed;
    } else if (needed.high - needed.low < LEAST_FILL * span) {
        *range = bounded(HEADROOM * needed.low, HEADROOM * needed.high);
    } else {
        *range = bounded(needed.low < range->low ? HEADROOM * needed.low : range->low,
                         needed.high > range->high ? HEADROOM * needed.high : range->high);
    }
}

double range_fraction(Range range, double value)
{
    const double position = range.log ? log10(fabs(value)) : value;
    const double fraction = (position - range.low) / (range.high - range.low);
    return fraction > 1e6 ? 1e6 : fraction < -1e6 ? -1e6 : fraction;
}
