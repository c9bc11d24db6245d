/* Where the strain comes to rest outside a table, and how soon. The two levels decide the memory,
 * so they differ only if the table shows that they do. */
#pragma once

#include "table/refine.h"

/* Finds the settling from the spline of refine_inside(). False when memory is short. */
bool settling_find(Settling *settling, const Spline *spline, const Refinement *refinement);
