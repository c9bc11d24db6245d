/* What a run notes of null infinity as it passes. */
#pragma once

#include "exact/solution.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double t;
    double r;
    double phi[FIELDS];
} ScriPoint;

/* Values on the moving edge, at the first step after each of so many even intervals in r. */
typedef struct {
    size_t intervals;
    size_t count;
    ScriPoint *points;
} ScriLog;

/* There are 2000 intervals, or more where both the data and the grid are finer than that. False
 * when memory is short. */
bool scri_log_init(ScriLog *log, const Solution *solution, int grid_intervals);
void scri_log_free(ScriLog *log);

/* Where to note the fields at the radius r, or NULL if none are due. Radii up to the last one are
 * passed over, so a run may repeat itself. */
ScriPoint *scri_log_next(ScriLog *log, double r);
