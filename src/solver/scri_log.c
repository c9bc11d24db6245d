#include "solver/scri_log.h"

#include <math.h>

static double sample_index(double r)
{
    return floor(SCRI_SAMPLES * r + 1e-6);
}

ScriPoint *scri_log_next(ScriLog *log, double r)
{
    const bool due =
        log->count == 0 || sample_index(r) > sample_index(log->points[log->count - 1].r);
    return due && log->count <= SCRI_SAMPLES ? &log->points[log->count++] : NULL;
}
