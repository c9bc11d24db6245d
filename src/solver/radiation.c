#include "solver/radiation.h"

#include <stdlib.h>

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

static void append(Radiation *radiation, double t, double r, double phi0)
{
    radiation->t[radiation->count] = t;
    radiation->r[radiation->count] = r;
    radiation->phi0[radiation->count++] = phi0;
}

bool radiation_collect(Radiation *radiation, const ScriLog *log, double gauge,
                       const Snapshot *snapshot, Error *error)
{
    const size_t room = gauge == GAUGE_HORIZONTAL ? snapshot->points : log->count + 1;
    double *arrays = malloc(3 * room * sizeof *arrays);
    if (!arrays)
        return OUT_OF_MEMORY(error);
    *radiation = (Radiation){0, arrays, arrays + room, arrays + 2 * room};

    if (gauge == GAUGE_HORIZONTAL) {
        for (size_t i = 0; i < snapshot->points; i++)
            append(radiation, snapshot->t, snapshot->r[i], snapshot->phi[0].values[i]);
    } else if (snapshot->t >= 1) {
        for (size_t i = 0; i < log->count && log->t[i] < snapshot->t - 1e-12; i++)
            append(radiation, log->t[i], gauge_inner_edge(gauge, log->t[i]), log->phi0[i]);
        append(radiation, snapshot->t, snapshot->r[0], snapshot->phi[0].values[0]);
    }
    return true;
}

void radiation_free(Radiation *radiation)
{
    free(radiation->t);
}
