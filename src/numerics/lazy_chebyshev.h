/* A costly function on [0, 1] and its derivative, read off Chebyshev series that are fitted as they
 * are needed. The piece that serves a point does not depend on what was asked before. */
#pragma once

#include "numerics/fit.h"

typedef struct {
    FitSource *source;
    /* The widest that a piece may be, so that no detail falls between its nodes. */
    double (*widest)(const void *context, double low, double high);
    const void *context;
    double tolerance; /* the absolute error that a piece may have */
    /* Relative to x; it may be 0. The caller asks for about one point in a piece this narrow, and
     * cannot follow a finer detail anyway. So a short chord, which takes two samples, replaces such
     * a piece. That bounds the cost of a function with any number of cycles. */
    double resolution;

    Fit piece; /* zeroed at first */
    Fit slope;
} LazyChebyshev;

/* The channels at x, and their derivatives by x. */
void lazy_chebyshev_at(LazyChebyshev *series, double x, double value[FIT_CHANNELS],
                       double slope[FIT_CHANNELS]);
