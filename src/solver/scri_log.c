#include "solver/scri_log.h"

#include "physics/gauge.h"

#include <math.h>

static double sample_index(double gauge, double t)
{
    return floor(SCRI_SAMPLES * gauge_inner_edge(gauge, t) + 1e-6);
}

void scri_log_offer(ScriLog *log, double gauge, double t, double phi0)
{
    if (t < 1 || log->count > SCRI_SAMPLES)
        return;
    if (log->count == 0 || sample_index(gauge, t) > sample_index(gauge, log->t[log->count - 1])) {
        log->t[log->count] = t;
        log->phi0[log->count++] = phi0;
    }
}
