/* A run's times laid out from 0 to 1, for playing and sampling it. In the horizontal gauge the
 * times near t = -1 and 1 are stretched, since that is where things happen. */
#pragma once

#include "solver/problem.h"

typedef struct {
    double start;
    double end;
    bool stretched;
} Timeline;

Timeline timeline_of(const Problem *problem, double end);
double timeline_position(Timeline timeline, double t);

/* The time is rounded to the digits that number_time() prints, so that what is printed is exact. */
double timeline_time(Timeline timeline, double position);
