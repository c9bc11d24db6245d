/* A wave in outline: when it happens, and how finely. It is read off the table of its strain, and
 * says where a grid should lie and what a given one misses. */
#pragma once

#include "exact/solution.h"

/* A stretch of the strain that matters, in grid units. */
typedef struct {
    double from, to;
    double height;    /* of h' or h'', as a share of its peak */
    double frequency; /* in radians */
} WavePart;

typedef struct {
    WavePart *parts;
    size_t count; /* 0 for a strain that never changes */
    double end;   /* the u after which nothing matters */
} WaveOutline;

/* Call wave_outline_free() in either case. */
bool wave_outline_init(WaveOutline *outline, const Strain *strain, Error *error);
void wave_outline_free(WaveOutline *outline);

/* The best placement for a wave that was outlined in the placement `used`. The wave then ends at
 * u = -1 in grid units, so it lies wholly in the initial data. A member of `wanted` that is not NaN
 * is kept. */
Placement wave_best_placement(const WaveOutline *outline, Placement used, Placement wanted);

/* The part that turns fastest in r, among those on the grid that are higher than `least_height`. */
typedef struct {
    double r;
    double wavenumber; /* radians per unit of r; 0 if there is no such part */
} FinestPart;

FinestPart wave_finest_part(const WaveOutline *outline, double least_height);

/* The number of intervals that a scheme of this order needs for the wave, up to a constant. */
double wave_difficulty(const WaveOutline *outline, int order);

/* What the wave does between two times in grid units: the share of its energy that it radiates, and
 * the largest distance of the strain from its last value, as a share of its size. */
typedef struct {
    double energy;
    double strain;
} WaveShare;

WaveShare wave_share_between(const Strain *strain, double from, double to);
