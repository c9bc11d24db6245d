#pragma once

#include "base/ieee.h"

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Before a short loop of fixed length. */
#define UNROLLED _Pragma("GCC unroll 8")

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

/* The lower bound wins where the two cross. */
static inline int clamp_int(int value, int low, int high)
{
    return max_int(low, min_int(value, high));
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The entry closest to x among `count` > 0 ascending values. */
static inline size_t nearest_index(const double *values, size_t count, double x)
{
    size_t low = 0;
    size_t high = count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (values[middle] < x)
            low = middle;
        else
            high = middle;
    }
    return x - values[low] < values[high] - x ? low : high;
}
