#pragma once

#include "numerics/grid.h"

/* Fills an allocated grid with equidistant points and its summation-by-parts operator. */
bool uniform_fill(Grid *grid);
