/* The radiation field: phi0 along null infinity. */
#pragma once

#include "solver/run.h"

typedef struct {
    size_t count;
    double *t;
    double *r;
    double *phi0;
} Radiation;

/* The radiation field up to the snapshot. In the horizontal gauge null infinity is t = 1, and the
 * snapshot's own slice stands in for it. */
bool run_radiation(const Run *run, Radiation *radiation, Error *error);
void radiation_free(Radiation *radiation);
