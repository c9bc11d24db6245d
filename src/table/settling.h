/* Where the strain comes to rest outside a table, and how soon. The two levels decide the memory,
 * so they differ only if the table shows that they do. */
#pragma once

#include "table/refine.h"

/* Judges by the spline of refine_inside(). `doubt` is how far the difference of the levels may be
 * off, since the strain still moves at an end. False when memory is short. */
bool settling_find(Settling *settling, double *doubt, const Spline *spline,
                   const Refinement *refinement);
