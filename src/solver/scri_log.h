/* What a run notes of null infinity as it passes. */
#pragma once

#include "solver/system.h"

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
 * when memory is short; the caller frees the points. */
bool scri_log_init(ScriLog *log, const Solution *solution, int grid_intervals);

/* Notes the fields of the state y, if they are due. Radii up to the last one are passed over, so a
 * run may repeat itself. */
void scri_log_note(ScriLog *log, const System *system, double clock, const double *y);
