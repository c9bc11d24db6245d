#include "numerics/grid.h"

#include "base/array.h"
#include "numerics/lobatto.h"
#include "numerics/uniform.h"

#include <math.h>

/* An x this close to a grid point is that point, but for the rounding of a few operations. */
#define ON_A_POINT 1e-15

enum { GRID_ARRAYS = 5, INTERPOLATION_POINTS = 10, EXTRAPOLATION_POINTS = 6, DAMPED_ROWS = 48 };

int grid_fewest_intervals(Operator operator_type)
{
    if (operator_is_spectral(operator_type))
        return 4;
    return max_int(4, 2 * operators[operator_type].first->rows);
}

int grid_most_intervals(Operator operator_type)
{
    return operator_is_spectral(operator_type) ? 256 : 100000;
}

bool grid_init(Grid *grid, Operator operator_type, int intervals)
{
    const size_t points = (size_t)intervals + 1;
    /* An odd number of blocks spreads the arrays over the sets of the processor's cache. */
    const size_t stride = ((points + BLOCK - 1) / BLOCK | 1U) * BLOCK;
    *grid = (Grid){.operator_type = operator_type, .points = points, .stride = stride};
    grid->x = simd_alloc(GRID_ARRAYS * stride);
    if (!grid->x)
        return false;
    grid->d1_penalty = grid->x + stride;
    grid->d2_penalty = grid->x + 2 * stride;
    grid->edge_slope = grid->x + 3 * stride;
    grid->barycentric = grid->x + 4 * stride;
    return operator_is_spectral(operator_type) ? lobatto_fill(grid) : uniform_fill(grid);
}

void grid_free(Grid *grid)
{
    derivative_free(&grid->d1);
    derivative_free(&grid->d2);
    if (grid->d2_outflow.dense != grid->d2.dense)
        derivative_free(&grid->d2_outflow);
    simd_free(grid->x);
}

double grid_edge_slope(const Grid *grid, const double *u)
{
    const size_t last = grid->points - 1;
    double sum = 0;
    for (size_t i = grid->edge_slope_begin; i < last; i++)
        sum += grid->edge_slope[i] * (u[i] - u[last]);
    return sum;
}

/* This evaluates the polynomial through the next `count` points at x = 0. With the barycentric
 * weights w_i of those points and x = 0 together, its values y_i obey Sum w_i y_i = 0. On a uniform
 * grid the w_i are alternating binomial coefficients. */
double grid_extrapolate_change(const Grid *grid, const double *before, const double *after)
{
    const bool spectral = operator_is_spectral(grid->operator_type);
    const size_t count =
        spectral ? grid->points - 1 : min_size(EXTRAPOLATION_POINTS, grid->points - 1);
    double sum = 0;
    double weight = 1;
    for (size_t i = 1; i <= count; i++) {
        weight = spectral ? grid->barycentric[i] / grid->barycentric[0]
                          : -weight * (double)(count + 1 - i) / (double)i;
        sum -= weight * (after[i] - before[i]);
    }
    return sum;
}

/* u -= strength D^T D u / 512, where D takes fourth differences. D^T D multiplies a sawtooth by
 * 256. The strength fades linearly over DAMPED_ROWS. */
void grid_damp_left_end(const Grid *grid, double strength, double *u)
{
    static const double fourth[] = {1, -4, 6, -4, 1};
    const size_t rows = min_size(DAMPED_ROWS, grid->points + 1 - COUNT_OF(fourth));
    double difference[DAMPED_ROWS] = {0};
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < COUNT_OF(fourth); j++)
            difference[i] += fourth[j] * u[i + j];
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < COUNT_OF(fourth); j++)
            u[i + j] -= strength / 512 * (1 - (double)i / (double)rows) * fourth[j] * difference[i];
}

static double barycentric(const double *nodes, const double *weights, const double *u, size_t count,
                          double x)
{
    double numerator = 0;
    double denominator = 0;
    for (size_t i = 0; i < count; i++) {
        if (fabs(x - nodes[i]) < ON_A_POINT)
            return u[i];
        const double term = weights[i] / (x - nodes[i]);
        numerator += term * u[i];
        denominator += term;
    }
    return numerator / denominator;
}

double grid_interpolate(const Grid *grid, const double *u, double x)
{
    if (operator_is_spectral(grid->operator_type))
        return barycentric(grid->x, grid->barycentric, u, grid->points, x);

    const size_t nearest =
        (size_t)clamp_int((int)(x / grid->spacing + 0.5), 0, (int)grid->points - 1);
    if (fabs(x - grid->x[nearest]) < ON_A_POINT) /* as for every point of a nested coarser grid */
        return u[nearest];
    const int count = min_int(INTERPOLATION_POINTS, (int)grid->points);
    const int first =
        clamp_int((int)(x / grid->spacing) + 1 - count / 2, 0, (int)grid->points - count);
    double weights[INTERPOLATION_POINTS] = {1}; /* alternating binomial coefficients */
    for (int i = 1; i < count; i++)
        weights[i] = -weights[i - 1] * (count - i) / i;
    return barycentric(grid->x + first, weights, u + first, (size_t)count, x);
}

double lagrange_weight(const double *nodes, int count, int i, double x)
{
    double weight = 1;
    for (int j = 0; j < count; j++)
        weight *= j == i ? 1 : (x - nodes[j]) / (nodes[i] - nodes[j]);
    return weight;
}
