/* Straight lines between samples of a field that may be infinite or undetermined in places. */
#pragma once

#include "base/ieee.h"

#include <math.h>

/* The value at a share from 0 to 1 of the way from `first` to `second`. Where either is not finite,
 * the nearer of them stands for it, so that a singularity or a gap spoils only half of the way. */
static inline double interpolate(double first, double second, double share)
{
    const double value = first + share * (second - first);
    return isfinite(value) ? value : share < 0.5 ? first : second;
}
