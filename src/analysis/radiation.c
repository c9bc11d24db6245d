#include "analysis/radiation.h"

#include <stdlib.h>

static void append(Radiation *radiation, const ScriPoint *point)
{
    const size_t i = radiation->count++;
    radiation->t[i] = point->t;
    radiation->r[i] = point->r;
    for (int k = 0; k < FIELDS; k++)
        radiation->phi[k][i] = point->phi[k];
}

static void append_slice(Radiation *radiation, const Snapshot *snapshot, size_t points)
{
    for (size_t i = 0; i < points; i++) {
        ScriPoint point = {snapshot->t, snapshot->r[i], {0}};
        for (int k = 0; k < FIELDS; k++)
            point.phi[k] = snapshot->phi[k].values[i];
        append(radiation, &point);
    }
}

bool run_radiation(const Run *run, Radiation *radiation, Error *error)
{
    const ScriLog *log = &run->scri;
    const Snapshot *snapshot = &run->snapshot;
    const bool horizontal = run->evolution.problem.gauge == GAUGE_HORIZONTAL;
    const size_t room = horizontal ? snapshot->points : log->count + 1;
    double *arrays = malloc((2 + FIELDS) * room * sizeof *arrays);
    *radiation = (Radiation){.t = arrays};
    if (!arrays)
        return OUT_OF_MEMORY(error);
    radiation->r = arrays + room;
    for (size_t k = 0; k < FIELDS; k++)
        radiation->phi[k] = arrays + (2 + k) * room;

    if (horizontal) {
        append_slice(radiation, snapshot, snapshot->points);
    } else if (snapshot->t >= 1) {
        for (size_t i = 0; i < log->count && log->points[i].t < snapshot->t - 1e-12; i++)
            append(radiation, &log->points[i]);
        append_slice(radiation, snapshot, 1);
    }
    return true;
}

void radiation_free(Radiation *radiation)
{
    free(radiation->t);
}
