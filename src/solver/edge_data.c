#include "solver/edge_data.h"

#include <math.h>

/* Of the size of the data. From this l on, the integral's rounding exceeds it in proportion. */
#define TOLERANCE 1e-12
#define NOISY_L 30.0

/* Details of the data arrive at r = 1 along both characteristics. */
static double widest_piece(const void *context, double low, double high)
{
    return 4 *
           fmin(solution_finest(context, low, high), solution_finest(context, 2 - high, 2 - low));
}

static void sample(const void *solution, double a, double value[FIT_CHANNELS])
{
    solution_psi(solution, a, 2 - a, value);
}

EdgeData edge_data_of(const Solution *solution)
{
    return (EdgeData){solution,
                      {.source = sample,
                       .widest = widest_piece,
                       .context = solution,
                       .tolerance = TOLERANCE * fmax(1, solution_data(solution)->mode.l / NOISY_L) *
                                    solution_size(solution)}};
}

FieldPoint edge_data_at(EdgeData *edge, double t)
{
    const Data *data = solution_data(edge->solution);
    if (data->kind->closed_form)
        return data_exact(data, t, 1);

    const double mu = gauge_at(data->gauge, 1).mu;
    double psi[FIT_CHANNELS];
    double slope[FIT_CHANNELS];
    lazy_chebyshev_at(&edge->series, 1 - mu * t, psi, slope);
    FieldPoint point;
    for (int k = 0; k < FIELDS; k++) {
        point.phi[k] = mu * mu * mu * psi[k];
        point.rate[k] = -mu * mu * mu * mu * slope[k];
    }
    return point;
}
