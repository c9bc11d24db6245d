#include "solver/scri_log.h"

#include <math.h>
#include <stdlib.h>

enum { USUAL_INTERVALS = 2000 };
/* The data at the radius 2r arrive at r. This many samples then fall on their finest detail. */
enum { SAMPLES_PER_DETAIL = 4 };

/* Of an interval. A step that ends on a sample but for rounding counts as having reached it. */
#define INDEX_ROUNDING 1e-6

bool scri_log_init(ScriLog *log, const Solution *solution, int grid_intervals)
{
    double finest = INFINITY;
    for (int part = 1; 2 * grid_intervals > USUAL_INTERVALS && part < grid_intervals; part *= 2)
        finest = fmin(finest, solution_finest(solution, 1.0 / part, 2.0 / part));
    const double wanted = fmin(2 * SAMPLES_PER_DETAIL / finest, 2 * grid_intervals);
    *log = (ScriLog){.intervals = (size_t)fmax(wanted, USUAL_INTERVALS)};
    log->points = malloc((log->intervals + 1) * sizeof *log->points);
    return log->points != NULL;
}

void scri_log_free(ScriLog *log)
{
    free(log->points);
}

static double sample_index(const ScriLog *log, double r)
{
    return floor((double)log->intervals * r + INDEX_ROUNDING);
}

ScriPoint *scri_log_next(ScriLog *log, double r)
{
    const bool due =
        log->count == 0 || sample_index(log, r) > sample_index(log, log->points[log->count - 1].r);
    return due && log->count <= log->intervals ? &log->points[log->count++] : NULL;
}
