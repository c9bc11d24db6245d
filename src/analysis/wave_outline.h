/* A wave in outline: when it happens, and how finely. It is read off the table of its strain, and
 * says where a grid should lie and what a given one misses. */
#pragma once

#include "exact/solution.h"

/* In grid units. */
typedef struct {
    bool changes;      /* false for a strain that is constant */
    double end;        /* the u after which nothing matters */
    double difficulty; /* the intervals that a scheme needs for the wave, up to a constant */
    double wavenumber; /* the most radians per unit of r that any part on the grid turns by */
    double finest_r;   /* and where that part lies */
} WaveOutline;

/* The order of the scheme matters only for the difficulty. */
enum { USUAL_ORDER = 4 };

WaveOutline wave_outline(const Strain *strain, int order);

/* Sets the members of `place` that are NaN to what is best for a strain that was tabulated in the
 * placement `used`. The wave then ends at u = -1 in grid units, so it lies wholly in the initial
 * data. A strain that never changes leaves them NaN. It fails only when memory is short. */
bool wave_fit_placement(Placement *place, const Strain *strain, Placement used, Error *error);

/* What the wave does between two times in grid units: the share of its energy that it radiates, and
 * the largest distance of the strain from its last value, as a share of its size. */
typedef struct {
    double energy;
    double strain;
} WaveShare;

WaveShare wave_share_between(const Strain *strain, double from, double to);
