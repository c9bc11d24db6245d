/* A differentiation matrix, stored by blocks of BLOCK rows. Blocks near the two ends are dense;
 * those in between share one centred stencil. A spectral matrix is dense throughout. */
#pragma once

#include "numerics/operator.h"
#include "numerics/simd.h"

/* Where the stencil applies. Both derivatives of a grid have the same layout. */
typedef struct {
    size_t points;
    size_t stencil_begin; /* rows before this are dense */
    size_t stencil_end;   /* and so are the rows from here on */
    size_t end;           /* `points`, rounded up to a whole block */
    int reach;            /* of the stencil, to either side */
} BlockLayout;

typedef struct {
    size_t first_column;
    size_t columns;
    double *weights; /* BLOCK weights for each column */
} DenseBlock;

typedef struct {
    BlockLayout layout;
    double stencil[SBP_MAX_REACH + 1];
    DenseBlock *dense; /* one for each block; those that the stencil serves have no weights */
} Derivative;

typedef double MatrixEntry(const void *matrix, size_t row, size_t column);

/* The stencil serves the whole blocks that hold none of the boundary rows at either end. */
BlockLayout block_layout(size_t points, size_t boundary_rows, int reach);

/* Samples a matrix that has no entry further than `band` from its diagonal. False when memory is
 * short; call derivative_free() in either case. */
bool derivative_init(Derivative *derivative, BlockLayout layout, size_t band, MatrixEntry *entry,
                     const void *matrix);
void derivative_free(Derivative *derivative);

/* The derivative of u at one point. */
double derivative_at(const Derivative *derivative, const double *u, size_t row);
