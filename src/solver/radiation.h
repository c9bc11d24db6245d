/* The radiation field: phi0 along null infinity. */
#pragma once

#include "solver/snapshot.h"

enum { SCRI_SAMPLES = 2000 };

/* Values on the moving edge, at the first step after each of SCRI_SAMPLES even intervals. */
typedef struct {
    size_t count;
    double t[SCRI_SAMPLES + 1];
    double phi0[SCRI_SAMPLES + 1];
} ScriLog;

/* Times up to the last one logged are passed over, so a run may repeat itself. */
void scri_log_offer(ScriLog *log, double gauge, double t, double phi0);

typedef struct {
    size_t count;
    double *t;
    double *r;
    double *phi0;
} Radiation;

/* The radiation field up to the snapshot. In the horizontal gauge null infinity is t = 1, and the
 * snapshot's own slice stands in for it. */
bool radiation_collect(Radiation *radiation, const ScriLog *log, double gauge,
                       const Snapshot *snapshot, Error *error);
void radiation_free(Radiation *radiation);
