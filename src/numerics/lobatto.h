#pragma once

#include "numerics/grid.h"

/* Fills an allocated grid with Legendre-Gauss-Lobatto nodes and their collocation derivatives.
 * They sum by parts with H = diag(quadrature weights), D2 = D1 D1 and S = D1. */
bool lobatto_fill(Grid *grid);
