#include "analysis/timeline.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

Timeline timeline_of(const Problem *problem, double end)
{
    return (Timeline){end, problem->gauge == GAUGE_HORIZONTAL};
}

static double warp(Timeline timeline, double t)
{
    return timeline.stretched ? 1 - cbrt(1 - t) : t;
}

double timeline_position(Timeline timeline, double t)
{
    return t < timeline.end ? warp(timeline, t) / warp(timeline, timeline.end) : 1;
}

double timeline_time(Timeline timeline, double position)
{
    if (position >= 1)
        return timeline.end;
    const double warped = fmax(position, 0) * warp(timeline, timeline.end);
    const double t = timeline.stretched ? 1 - pow(1 - warped, 3) : warped;
    return fmin(strtod(number_time(t).text, NULL), timeline.end);
}
