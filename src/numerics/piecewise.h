/* Functions as Chebyshev series on pieces that are halved until they fit. */
#pragma once

#include "numerics/fit.h"

#include <stdbool.h>
#include <stddef.h>

typedef bool FitTest(const void *judge, const Fit *fit);

/* Halves the interval towards x, where low < x <= high, until a fit suffices. The intervals that
 * hold `former` in that sense are known to fail. */
Fit fit_around(double low, double high, double x, double former, FitSource *source,
               const void *context, FitTest *suffices, const void *judge);

typedef struct {
    Fit fit;
    bool empty;   /* the functions are negligible */
    bool flawed;  /* they are not good to 1e-10, or one jumps that must not */
    bool crowded; /* it was not halved, since that would have led to more than MOST_PIECES */
} Piece;

/* A cycle takes two to four pieces, and a piece 800 bytes. */
enum { MOST_PIECES = 100000 };

/* Ascending, without gaps. Start from a zeroed one. */
typedef struct {
    Piece *pieces;
    size_t count;
    size_t capacity;
} Piecewise;

typedef struct {
    double x;
    double value[FIT_CHANNELS];
} Probe;

typedef struct {
    FitSource *source;
    double (*unit)(const void *context, double x); /* the size against which a miss counts there */
    const void *context;
    unsigned continuous; /* a bit for each channel that must not jump */
    double least_scale;  /* a piece is narrow against |x|, or against this */
    Probe *probes;       /* ascending; they catch what falls between the nodes of a fit */
    size_t probe_count;
    double sizes[FIT_CHANNELS]; /* what is added to the unit for each, in judging a flaw */
    double (*rounding)(const void *context, double x); /* optional: no halving gets below it */
} PiecewiseGoal;

/* Sorts the probes, whose x is set, and fills in their values. */
void piecewise_probe(const PiecewiseGoal *goal);

/* Whether the functions are negligible at x, and at the probes from there to `other`. */
bool piecewise_is_faint(const PiecewiseGoal *goal, double x, double other);

/* Adds pieces from low to high, good to about 1e-13. False when memory is short. */
bool piecewise_cover(Piecewise *function, const PiecewiseGoal *goal, double low, double high);
/* The same, but it ends with the first flawed piece. That makes a refusal quick. */
bool piecewise_cover_to_flaw(Piecewise *function, const PiecewiseGoal *goal, double low,
                             double high);
void piecewise_free(Piecewise *function);

/* The index of the first piece that does not end below x, or one past the last. */
size_t piecewise_find(const Piecewise *function, double x);

/* The width of the narrowest piece from low to high: no detail is much finer. A piece that is wide
 * against its distance from 0 is no sign of one. */
double piecewise_finest(const Piecewise *function, double low, double high);

/* The place of the worst flaw between low and high, or NaN if there is none. */
double piecewise_flaw(const Piecewise *function, double low, double high);
