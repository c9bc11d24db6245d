#include "numerics/derivative.h"

#include "base/array.h"

#include <stdlib.h>

static size_t round_up(size_t rows)
{
    return (rows + BLOCK - 1) / BLOCK * BLOCK;
}

BlockLayout block_layout(size_t points, size_t boundary_rows, int reach)
{
    BlockLayout layout = {.points = points, .end = round_up(points), .reach = reach};
    const size_t begin = round_up(boundary_rows);
    const size_t end = (points - boundary_rows) / BLOCK * BLOCK;
    if (begin < end) {
        layout.stencil_begin = begin;
        layout.stencil_end = end;
    }
    return layout;
}

/* Stores the rows from `top` on, between the first and the last column that is not 0 in them. */
static bool block_init(DenseBlock *block, size_t top, size_t points, size_t band,
                       MatrixEntry *entry, const void *matrix)
{
    const size_t bottom = min_size(top + BLOCK, points);
    size_t first = points;
    size_t last = 0;
    for (size_t row = top; row < bottom; row++) {
        const size_t end = min_size(row + band + 1, points);
        for (size_t column = row - min_size(row, band); column < end; column++) {
            if (entry(matrix, row, column) != 0) {
                first = min_size(first, column);
                last = column > last ? column : last;
            }
        }
    }

    block->first_column = first;
    block->columns = last + 1 - first;
    block->weights = simd_alloc(block->columns * BLOCK);
    if (!block->weights)
        return false;
    for (size_t row = top; row < bottom; row++)
        for (size_t j = 0; j < block->columns; j++)
            block->weights[j * BLOCK + row - top] = entry(matrix, row, first + j);
    return true;
}

static bool has_stencil(const BlockLayout *layout, size_t row)
{
    return row >= layout->stencil_begin && row < layout->stencil_end;
}

bool derivative_init(Derivative *derivative, BlockLayout layout, size_t band, MatrixEntry *entry,
                     const void *matrix)
{
    *derivative = (Derivative){layout, .dense = calloc(layout.end / BLOCK, sizeof(DenseBlock))};
    if (!derivative->dense)
        return false;
    for (size_t top = 0; top < layout.end; top += BLOCK)
        if (!has_stencil(&layout, top) &&
            !block_init(&derivative->dense[top / BLOCK], top, layout.points, band, entry, matrix))
            return false;
    const size_t row = layout.stencil_begin;
    for (int j = 0; j <= layout.reach && has_stencil(&layout, row); j++)
        derivative->stencil[j] = entry(matrix, row, row + (size_t)j);
    return true;
}

void derivative_free(Derivative *derivative)
{
    for (size_t i = 0; derivative->dense && i < derivative->layout.end / BLOCK; i++)
        simd_free(derivative->dense[i].weights);
    free(derivative->dense);
}

double derivative_at(const Derivative *derivative, const double *u, size_t row)
{
    double sum = 0;
    if (has_stencil(&derivative->layout, row)) {
        const double mirror = derivative->stencil[0] == 0 ? -1 : 1; /* D1 is odd, and D2 even */
        for (size_t j = 1; j <= (size_t)derivative->layout.reach; j++)
            sum += derivative->stencil[j] * (u[row + j] - u[row] + mirror * (u[row - j] - u[row]));
    } else {
        const DenseBlock *block = &derivative->dense[row / BLOCK];
        for (size_t j = 0; j < block->columns; j++)
            sum += block->weights[j * BLOCK + row % BLOCK] * (u[block->first_column + j] - u[row]);
    }
    return sum;
}
