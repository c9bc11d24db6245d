/* Where the grid lies in space-time.
 *
 * Flat space has no preferred time or length, so the slice t = 0 may lie at any time, and the
 * sphere r = 1 may have any radius. The solver and the exact solution always work in "grid units",
 * in which that time is 0 and that radius is 1. These functions convert to and from the user's. */
#pragma once

#include <gsl/gsl_pow_int.h>

typedef struct {
    double origin; /* time.origin: the time T of the slice t = 0 */
    double radius; /* grid.radius: the radius R of r = 1 on that slice */
} Placement;

/* The placement for which the user's units are grid units. */
#define UNIT_PLACEMENT ((Placement){0, 1})

/* The times T, u and v all convert alike. */
static inline double user_time(Placement place, double time)
{
    return place.origin + place.radius * time;
}

static inline double grid_time(Placement place, double time)
{
    return (time - place.origin) / place.radius;
}

/* A quantity whose value scales like a length to this power. The power is 1 for R, p - 3 for
 * R^p Psi_j, 0 for the strain, -1 for the news and the energy, and -2 for the flux. */
static inline double user_value(Placement place, int power, double value)
{
    return value * gsl_pow_int(place.radius, power);
}

static inline double grid_value(Placement place, int power, double value)
{
    return value / gsl_pow_int(place.radius, power);
}
