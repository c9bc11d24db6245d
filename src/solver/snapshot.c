#include "solver/snapshot.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum { SNAPSHOT_ARRAYS = 1 + 2 * FIELDS + CONSTRAINTS };

static bool allocate(Snapshot *snapshot, size_t points)
{
    double *next = calloc(SNAPSHOT_ARRAYS * points, sizeof *next);
    if (!next)
        return false;
    free(snapshot->r);
    *snapshot = (Snapshot){.points = points, .r = next};
    for (int k = 0; k < FIELDS; k++) {
        snapshot->phi[k].values = next += points;
        snapshot->error[k].values = next += points;
    }
    for (int k = 0; k < CONSTRAINTS; k++)
        snapshot->residual[k].values = next += points;
    return true;
}

bool snapshot_init(Snapshot *snapshot, const Grid *grid)
{
    const bool allocated = allocate(snapshot, grid->points);
    snapshot->grid = grid;
    return allocated;
}

static void copy_profiles(Profile *to, const Profile *from, size_t count, size_t points)
{
    for (size_t i = 0; i < count; i++) {
        memcpy(to[i].values, from[i].values, points * sizeof(double));
        to[i].norms = from[i].norms;
    }
}

bool snapshot_copy(Snapshot *copy, const Snapshot *original)
{
    const size_t points = original->points;
    if (copy->points != points && !allocate(copy, points))
        return false;
    copy->t = original->t;
    copy->steps = original->steps;
    copy->has_error = original->has_error;
    memcpy(copy->r, original->r, points * sizeof(double));
    copy_profiles(copy->phi, original->phi, FIELDS, points);
    copy_profiles(copy->residual, original->residual, CONSTRAINTS, points);
    copy_profiles(copy->error, original->error, FIELDS, points);
    return true;
}

void snapshot_free(Snapshot *snapshot)
{
    free(snapshot->r);
    *snapshot = (Snapshot){0};
}

void snapshot_fill(Snapshot *snapshot, const System *system, double t, const double *y,
                   size_t begin, size_t end)
{
    const Grid *grid = &system->grid;
    const double dx_dr = 1 / (1 - system_radius(system, t, 0));
    snapshot->t = t;
    snapshot->has_error = data_has_closed_form(system->data.type);
    for (size_t i = begin; i < end; i++) {
        const double r = snapshot->r[i] = system_radius(system, t, i);
        FieldPoint point = {{0}, {0}};
        for (size_t k = 0; k < FIELDS; k++)
            point.phi[k] = snapshot->phi[k].values[i] = y[k * grid->stride + i];

        const GaugePoint gauge = gauge_at(system->data.gauge, r);
        double kappa_slope[FIELDS];
        spin2_radial_terms(&system->data.mode, &gauge, t, &point, kappa_slope);
        for (size_t k = 1; k <= CONSTRAINTS; k++) {
            const double slope = dx_dr * derivative_at(&grid->d1, y + k * grid->stride, i);
            snapshot->residual[k - 1].values[i] = 2 * (kappa_slope[k] - gauge.kappa * slope);
        }

        if (snapshot->has_error) {
            const FieldPoint exact = data_exact(&system->data, t, r);
            for (int k = 0; k < FIELDS; k++)
                snapshot->error[k].values[i] = point.phi[k] - exact.phi[k];
        }
    }
}

/* A first point that is not finite stays out: the solution itself can diverge on null infinity. */
static void take_norms(Profile *profiles, size_t count, size_t points)
{
    for (Profile *profile = profiles; profile < profiles + count; profile++) {
        const size_t first = isfinite(profile->values[0]) ? 0U : 1U;
        double max = 0;
        for (size_t i = first; i < points; i++)
            max = fabs(profile->values[i]) > max ? fabs(profile->values[i]) : max;
        const double scale = isnormal(max) ? 1 / max : 1; /* so that the squares stay in range */
        double sum = 0;
        for (size_t i = first; i < points; i++)
            sum += (scale * profile->values[i]) * (scale * profile->values[i]);
        profile->norms = (Norms){sqrt(sum / (double)(points - 1)) / scale, max};
    }
}

void snapshot_finish(Snapshot *snapshot)
{
    take_norms(snapshot->phi, FIELDS, snapshot->points);
    take_norms(snapshot->residual, CONSTRAINTS, snapshot->points);
    if (snapshot->has_error)
        take_norms(snapshot->error, FIELDS, snapshot->points);
}

void snapshot_compare(Snapshot *snapshot, const Snapshot *reference)
{
    for (int k = 0; k < FIELDS; k++)
        for (size_t i = 0; i < snapshot->points; i++)
            snapshot->error[k].values[i] =
                snapshot->phi[k].values[i] -
                snapshot_value_at(reference, &reference->phi[k], snapshot->r[i]);
    snapshot->has_error = true;
    take_norms(snapshot->error, FIELDS, snapshot->points);
}

double snapshot_value_at(const Snapshot *snapshot, const Profile *profile, double r)
{
    const double edge = snapshot->r[0];
    if (r < edge || r > 1)
        return NAN;
    return grid_interpolate(snapshot->grid, profile->values, (r - edge) / (1 - edge));
}

size_t snapshot_nearest_point(const Snapshot *snapshot, double r)
{
    return nearest_index(snapshot->r, snapshot->points, r);
}

Norms profiles_worst(const Profile *profiles, size_t count)
{
    Norms worst = {0, 0};
    for (size_t i = 0; i < count; i++)
        worst =
            (Norms){fmax(worst.l2, profiles[i].norms.l2), fmax(worst.max, profiles[i].norms.max)};
    return worst;
}

double snapshot_roughness(const Snapshot *snapshot, const Profile *profile)
{
    const double *u = profile->values;
    double rough = 0;
    double whole = 0;
    for (size_t i = 1; i + 1 < snapshot->points; i++) {
        if (snapshot->r[i] > 0.25) {
            rough += fabs(u[i - 1] - 2 * u[i] + u[i + 1]);
            whole += fabs(u[i - 1]) + 2 * fabs(u[i]) + fabs(u[i + 1]);
        }
    }
    return whole > 0 ? rough / whole : 0;
}
