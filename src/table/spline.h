/* A piecewise polynomial of degree 7, which is constant before its first knot and after its last.
 */
#pragma once

#include <stddef.h>

enum { SPLINE_DEGREE = 7, SPLINE_ORDER = SPLINE_DEGREE + 1 };

typedef struct {
    size_t spans;
    double *knots; /* the spans + 1 ends of the spans, ascending */
} Spline;
