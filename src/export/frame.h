/* What a file writer receives: the fields at one time, or the radiation field along null infinity.
 */
#pragma once

#include "analysis/radiation.h"

typedef struct {
    size_t rows;
    double t;
    const double *row_times; /* where each row has a time of its own; else NULL */
    const double *r;
    const double *phi[FIELDS];
} Frame;

typedef enum { CONTENT_FIELDS, CONTENT_RADIATION } Content;

static inline int content_fields(Content content)
{
    return content == CONTENT_FIELDS ? FIELDS : 1;
}

static inline Frame frame_of_snapshot(const Snapshot *snapshot)
{
    Frame frame = {.rows = snapshot->points, .t = snapshot->t, .r = snapshot->r};
    for (int k = 0; k < FIELDS; k++)
        frame.phi[k] = snapshot->phi[k].values;
    return frame;
}

static inline Frame frame_of_radiation(const Radiation *radiation)
{
    return (Frame){radiation->count,
                   radiation->t[radiation->count - 1],
                   radiation->t,
                   radiation->r,
                   {radiation->phi0}};
}
