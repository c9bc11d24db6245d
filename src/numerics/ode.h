/* What a time stepper needs to know of a system y' = f(t, y). */
#pragma once

#include <stddef.h>

/* One evaluation of f, fused with the update that uses it, so that f is never stored:
 *
 *     out = base + scale f(t, y)
 *
 * The closing stage of RK4 also has the two earlier stage values, and adds
 * ((first - base) + 2 (second - base) + (y - base)) / 3. `out` may be `first`, but never `y`. */
typedef struct {
    double t;
    const double *y;
    const double *base;
    double scale;
    const double *first;
    const double *second;
    double *out;
} Stage;

/* How a stage may be evaluated in pieces, to keep the data in the processor's cache. A piece is a
 * range of whole blocks of grid rows, and depends on y no further than one block beyond it. */
typedef struct {
    size_t rows;
    size_t tile;     /* rows in a piece */
    size_t last_cut; /* no piece may start later */
} Tiling;

typedef struct {
    size_t size;
    const Tiling *tiling;
    void (*evaluate)(void *system, const Stage *stage, size_t begin, size_t end);
    /* RK4 calls this before the four stages of each step. */
    void (*announce)(void *system, double from, double to);
    void *system;
} Ode;
