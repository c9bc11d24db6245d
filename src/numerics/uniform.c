#include "numerics/uniform.h"

#include <gsl/gsl_linalg.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const SbpTable *table;
    int last;      /* the index of x = 1 */
    double scale;  /* 1/h or 1/h^2 */
    double mirror; /* the sign under x -> 1 - x */
} ScaledTable;

static double table_entry(const void *matrix, size_t row, size_t column)
{
    const ScaledTable *scaled = matrix;
    const SbpTable *table = scaled->table;
    int i = (int)row;
    int j = (int)column;
    double scale = scaled->scale;
    if (scaled->last - i < table->rows) {
        i = scaled->last - i;
        j = scaled->last - j;
        scale *= scaled->mirror;
    }
    if (i < table->rows)
        return j < table->columns ? scale * table->boundary[i][j] : 0;
    if (abs(j - i) > table->reach)
        return 0;
    return scale * table->stencil[abs(j - i)] * (j < i ? scaled->mirror : 1);
}

typedef struct {
    const Grid *grid;
    const ScaledTable *first;
    const ScaledTable *second;
} Outflow;

/* D2 + H^-1 e_0 (S - D1)_0, where H^-1 e_0 is the mirror image of the penalty column. */
static double outflow_entry(const void *matrix, size_t row, size_t column)
{
    const Outflow *outflow = matrix;
    const Grid *grid = outflow->grid;
    const size_t last = grid->points - 1;
    return table_entry(outflow->second, row, column) +
           grid->d2_penalty[last - row] *
               (-grid->edge_slope[last - column] - table_entry(outflow->first, 0, column));
}

/* Solves H p = e_N. Only the corner of H takes part. */
static void fill_penalty(const Grid *grid, const SbpTable *table, double *penalty)
{
    const size_t rows = (size_t)table->rows;
    double corner[SBP_MAX_ROWS * SBP_MAX_ROWS];
    double column[SBP_MAX_ROWS] = {1};
    memcpy(corner, table->norm, rows * sizeof *table->norm);
    gsl_matrix_view norm = gsl_matrix_view_array_with_tda(corner, rows, rows, SBP_MAX_ROWS);
    gsl_vector_view solution = gsl_vector_view_array(column, rows);
    gsl_linalg_cholesky_decomp1(&norm.matrix);
    gsl_linalg_cholesky_svx(&norm.matrix, &solution.vector);
    for (size_t i = 0; i < rows; i++)
        penalty[grid->points - 1 - i] = column[i] / grid->spacing;
}

bool uniform_fill(Grid *grid)
{
    const OperatorTraits *sbp = &operators[grid->operator_type];
    const size_t last = grid->points - 1;
    const double n = (double)last;
    grid->spacing = 1 / n;
    for (size_t i = 0; i <= last; i++)
        grid->x[i] = (double)i / n;

    fill_penalty(grid, sbp->first, grid->d1_penalty);
    fill_penalty(grid, sbp->second, grid->d2_penalty);
    for (size_t j = 0; j < SBP_MAX_COLUMNS && sbp->second->edge_slope[j] != 0; j++) {
        grid->edge_slope_begin = last - j;
        grid->edge_slope[last - j] = -n * sbp->second->edge_slope[j];
    }

    const BlockLayout layout =
        block_layout(grid->points, (size_t)sbp->first->rows, sbp->first->reach);
    const ScaledTable first = {sbp->first, (int)last, n, -1};
    const ScaledTable second = {sbp->second, (int)last, n * n, 1};
    const Outflow outflow = {grid, &first, &second};
    return derivative_init(&grid->d1, layout, SBP_MAX_COLUMNS, table_entry, &first) &&
           derivative_init(&grid->d2, layout, SBP_MAX_COLUMNS, table_entry, &second) &&
           derivative_init(&grid->d2_outflow, layout, SBP_MAX_COLUMNS, outflow_entry, &outflow);
}
