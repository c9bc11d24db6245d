#include "analysis/radiation.h"

#include "base/array.h"

#include <stdlib.h>

/* Between its samples, null infinity is interpolated by a polynomial through this many. They lie
 * closer than the grid's points, so its error stays below that of any operator. */
enum { NODES = 8 };

/* The last sample is that of the run's end, and may follow closely on the one before. If that gap
 * is below this share of the previous one, it is left out of the polynomial, whose weights would
 * magnify the run's noise. */
#define SHORTEST_INTERVAL 0.25

/* A logged step this close to the slice is the slice itself, but for the rounding of the clock. */
#define SAME_TIME 1e-12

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

bool run_radiation(const Run *run, const Snapshot *snapshot, Radiation *radiation, Error *error)
{
    const ScriLog *log = &run->scri;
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
        for (size_t i = 0; i < log->count && log->points[i].t < snapshot->t - SAME_TIME; i++)
            append(radiation, &log->points[i]);
        append_slice(radiation, snapshot, 1);
    }
    return true;
}

void radiation_free(Radiation *radiation)
{
    free(radiation->t);
}

ScriPoint radiation_point(const Radiation *radiation, size_t i)
{
    ScriPoint point = {radiation->t[i], radiation->r[i], {0}};
    for (int k = 0; k < FIELDS; k++)
        point.phi[k] = radiation->phi[k][i];
    return point;
}

static void interpolate(const Radiation *radiation, ScriPoint *point)
{
    const double *x = radiation->r;
    int count = (int)radiation->count;
    if (count > 2 &&
        x[count - 1] - x[count - 2] < SHORTEST_INTERVAL * (x[count - 2] - x[count - 3]))
        count--;
    const int nodes = min_int(NODES, count);
    const int nearest = (int)nearest_index(x, (size_t)count, point->r);
    const int first = clamp_int(nearest + (x[nearest] < point->r) - nodes / 2, 0, count - nodes);
    for (int i = first; i < first + nodes; i++) {
        const double weight = lagrange_weight(x + first, nodes, i - first, point->r);
        for (int k = 0; k < FIELDS; k++)
            point->phi[k] += weight * radiation->phi[k][i];
    }
}

ScriPoint radiation_at(const Radiation *radiation, const Run *run, double r)
{
    const double gauge = run->evolution.problem.gauge;
    const size_t last = radiation->count - 1;
    const size_t nearest = nearest_index(radiation->r, radiation->count, r);
    ScriPoint point = {fmin(gauge_scri_time(gauge, r), radiation->t[last]), r, {0}};
    if (gauge != GAUGE_HORIZONTAL)
        interpolate(radiation, &point);
    for (int k = 0; k < FIELDS; k++) {
        /* A field that is infinite at the last sample is so all along null infinity, and cannot be
         * interpolated. It takes the nearest sample other than the first, which is I+. */
        if (!isfinite(radiation->phi[k][last]))
            point.phi[k] = radiation->phi[k][min_size(last, nearest > 0 ? nearest : 1)];
        else if (gauge == GAUGE_HORIZONTAL)
            point.phi[k] = grid_interpolate(&run->evolution.system.grid, radiation->phi[k], r);
    }
    return point;
}
