/* The Penrose diagram of Minkowski space:
 *
 *     x = (arctan v - arctan u)/pi,     y = (arctan v + arctan u)/pi.
 *
 * The centre is x = 0, null infinity is x + |y| = 1, and light runs at 45 degrees. */
#pragma once

#include "physics/physical.h"

typedef struct {
    double x;
    double y;
} PenrosePoint;

/* Every grid lies right of x = PENROSE_GRID_LEFT and below y = PENROSE_GRID_TOP. Its highest point
 * is r = 1 on null infinity, where u = -1/2. */
#define PENROSE_GRID_LEFT 0.5
#define PENROSE_GRID_TOP 0.353

/* A point beyond null infinity counts as on it. */
Event penrose_event(PenrosePoint point);

PenrosePoint penrose_of_grid(double gauge, double t, double r);

/* The reverse. False where no slice has the point, or it lies beyond r = 1. */
bool penrose_to_grid(double gauge, PenrosePoint point, double *t, double *r);

enum { PENROSE_CURVE_POINTS = 49 };

typedef struct {
    double x[PENROSE_CURVE_POINTS];
    double y[PENROSE_CURVE_POINTS];
} PenroseCurve;

/* The grid at time t, from infinity to r = 1. */
PenroseCurve penrose_slice(double gauge, double t);

/* The path of the radius r, from `start` to `end` or to null infinity. */
PenroseCurve penrose_radius(double gauge, double r, double start, double end);

/* The lowest y of a grid that starts then. */
double penrose_grid_bottom(double gauge, double start);
