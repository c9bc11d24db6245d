/* A run's fields along null infinity. phi0 there is the radiation field. */
#pragma once

#include "solver/run.h"

/* The retarded time, in grid units, at which null infinity has the radius r; and the reverse. */
static inline double scri_retarded_time(double r)
{
    return -1 / (2 * r);
}

static inline double scri_radius(double u)
{
    return -1 / (2 * u);
}

typedef struct {
    size_t count;
    double *t;
    double *r;
    double *phi[FIELDS];
} Radiation;

/* Collects the fields along null infinity up to the time of a snapshot of the run, or of a copy. In
 * the horizontal gauge they are the snapshot's own slice, which is null infinity only at t = 1. */
bool run_radiation(const Run *run, const Snapshot *snapshot, Radiation *radiation, Error *error);
void radiation_free(Radiation *radiation);

ScriPoint radiation_point(const Radiation *radiation, size_t i);

/* Interpolates the run's radiation at the radius r. The radiation needs at least one sample. */
ScriPoint radiation_at(const Radiation *radiation, const Run *run, double r);
