/* Low plots, one above the other over a common x axis. Each has a scale of its own, which is
 * labelled by its two ends. */
#pragma once

#include "plot/plot.h"

enum { STRIP_LEAST_ROWS = 2, STACK_AXIS_ROWS = 2 };

typedef struct {
    const char *name;
    Style style;
    int extra_rows; /* more than the others have */
    Range y;
} Strip;

/* Fills in a plot for each strip, from the top down. They have no room for a title. */
void stack_open(Canvas *canvas, Rect outer, Range x, const char *x_name, const Strip *strips,
                int count, Plot *plots);
