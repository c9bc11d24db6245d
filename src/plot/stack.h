/* Plots in one frame, one above the other over a common x axis. Each has a scale of its own, and a
 * title on the line above it. */
#pragma once

#include "plot/plot.h"

enum { STRIP_LEAST_ROWS = 2 };

typedef struct {
    Range y;
    int weight; /* its share of the rows is in proportion to this */
} Strip;

/* How many strips find room in a rectangle of that height. */
static inline int stack_capacity(int rows)
{
    return (rows - 1) / (STRIP_LEAST_ROWS + 1);
}

/* Fills in a plot for each strip, from the top down. */
void stack_open(Canvas *canvas, Rect outer, Range x, const char *x_name, const Strip *strips,
                int count, Plot *plots);
