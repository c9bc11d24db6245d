/* What a run notes of null infinity as it passes. */
#pragma once

#include <stddef.h>

enum { SCRI_SAMPLES = 2000 };

/* Values on the moving edge, at the first step after each of SCRI_SAMPLES even intervals. */
typedef struct {
    size_t count;
    double t[SCRI_SAMPLES + 1];
    double phi0[SCRI_SAMPLES + 1];
} ScriLog;

/* Times up to the last one logged are passed over, so a run may repeat itself. */
void scri_log_offer(ScriLog *log, double gauge, double t, double phi0);
