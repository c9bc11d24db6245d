#include "analysis/radiation.h"

#include <stdlib.h>

static void append(Radiation *radiation, double t, double r, double phi0)
{
    radiation->t[radiation->count] = t;
    radiation->r[radiation->count] = r;
    radiation->phi0[radiation->count++] = phi0;
}

bool run_radiation(const Run *run, Radiation *radiation, Error *error)
{
    const ScriLog *log = &run->scri;
    const Snapshot *snapshot = &run->snapshot;
    const double gauge = run->evolution.problem.gauge;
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
