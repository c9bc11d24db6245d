#include "analysis/timeline.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

Timeline timeline_of(const Problem *problem, double end)
{
    return (Timeline){problem->start, end, problem->gauge == GAUGE_HORIZONTAL};
}

/* The coordinate in which the timeline is even. The cube root stretches the times near -1 and 1. */
static double warp(Timeline timeline, double t)
{
    return timeline.stretched ? copysign(1 - cbrt(1 - fabs(t)), t) : t;
}

double timeline_position(Timeline timeline, double t)
{
    const double first = warp(timeline, timeline.start);
    return t < timeline.end ? (warp(timeline, t) - first) / (warp(timeline, timeline.end) - first)
                            : 1;
}

double timeline_time(Timeline timeline, double position)
{
    if (position >= 1)
        return timeline.end;
    const double first = warp(timeline, timeline.start);
    const double warped = first + fmax(position, 0) * (warp(timeline, timeline.end) - first);
    const double t = timeline.stretched ? copysign(1 - pow(1 - fabs(warped), 3), warped) : warped;
    const double printed = strtod(number_time(t).text, NULL) + 0.0; /* the sum turns -0 into 0 */
    return fmax(fmin(printed, timeline.end), timeline.start);
}
