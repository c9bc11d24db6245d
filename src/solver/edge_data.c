#include "solver/edge_data.h"

#include <math.h>

/* Of the size of the data. From this l on, the integral's rounding exceeds it in proportion. */
#define TOLERANCE 1e-12
#define NOISY_L 30.0

/* Details of the data arrive at r = 1 along both characteristics. */
static double widest_piece(const void *context, double low, double high)
{
    const EdgeData *edge = context;
    if (edge->share == 0)
        return INFINITY;
    return 4 * fmin(solution_finest(edge->solution, low, high),
                    solution_finest(edge->solution, 2 - high, 2 - low));
}

static void sample(const void *context, double a, double value[FIT_CHANNELS])
{
    const EdgeData *edge = context;
    if (edge->share == 0)
        solution_first_psi(edge->solution, a, 2 - a, value);
    else
        solution_psi(edge->solution, edge->less_first ? FULL_WEIGHT : 0, a, 2 - a, value);
}

void edge_data_init(EdgeData *edge, const Solution *solution, int share, bool less_first)
{
    const double tolerance =
        TOLERANCE * fmax(1, solution_data(solution)->mode.l / NOISY_L) * solution_size(solution);
    *edge = (EdgeData){
        solution,
        share,
        less_first,
        {.source = sample, .widest = widest_piece, .context = edge, .tolerance = tolerance}};
}

FieldPoint edge_data_at(EdgeData *edge, double t)
{
    const Data *data = solution_data(edge->solution);
    if (data->kind->closed_form && !edge->less_first)
        return data_exact(data, t, 1);

    const double mu = gauge_at(data->gauge, 1).mu;
    const double sign = edge->share > 0 ? 1 : -1;
    double psi[FIT_CHANNELS];
    double slope[FIT_CHANNELS];
    lazy_chebyshev_at(&edge->series, 1 - mu * t, psi, slope);
    FieldPoint point;
    for (int k = 0; k < FIELDS; k++) {
        point.phi[k] = sign * mu * mu * mu * psi[k];
        point.rate[k] = -sign * mu * mu * mu * mu * slope[k];
    }
    return point;
}
