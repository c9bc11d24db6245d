/* Plots in one frame, one above the other over a common x axis. Each has a scale of its own, and a
 * title on the line above it. */
#pragma once

#include "plot/plot.h"

enum { STRIP_LEAST_ROWS = 2 };

typedef struct {
    Range y;
    int series; /* tells the caller what the strip is for */
    int weight; /* its share of the rows is in proportion to this */
    Plot plot;  /* is set by stack_open() */
} Strip;

/* How many strips find room in a rectangle of that height. */
static inline int stack_capacity(int rows)
{
    return (rows - 1) / (STRIP_LEAST_ROWS + 1);
}

/* Opens the plot of each strip, from the top down. */
void stack_open(Canvas *canvas, Rect outer, Range x, const char *x_name, Strip *strips, int count);
