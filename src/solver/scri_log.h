/* What a run notes of null infinity as it passes. */
#pragma once

#include "physics/spin2.h"

#include <stdbool.h>
#include <stddef.h>

enum { SCRI_SAMPLES = 2000 };

typedef struct {
    double t;
    double r;
    double phi[FIELDS];
} ScriPoint;

/* Values on the moving edge, at the first step after each of SCRI_SAMPLES even intervals in r. */
typedef struct {
    size_t count;
    ScriPoint points[SCRI_SAMPLES + 1];
} ScriLog;

/* Where to note the fields at the radius r, or NULL if none are due. Radii up to the last one are
 * passed over, so a run may repeat itself. */
ScriPoint *scri_log_next(ScriLog *log, double r);
