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

typedef struct {
    size_t size;
    void (*evaluate)(void *system, const Stage *stage);
    void *system;
} Ode;
