#include "solver/edge_data.h"

#include <math.h>

#define TOLERANCE                                                                                  \
    1e-12 /* of the size of the data; the integral's rounding exceeds it at large l                \
           */

/* Details of the data arrive at r = 1 along both characteristics. */
static double widest_piece(const void *context, double low, double high)
{
    const DataTable *table = &((const Solution *)context)->riemann.table;
    return 4 * fmin(table_finest(table, low, high), table_finest(table, 2 - high, 2 - low));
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
                       .tolerance = TOLERANCE * fmax(1, solution->data.mode.l / 30.0) *
                                    solution->riemann.table.size}};
}

FieldPoint edge_data_at(EdgeData *edge, double t)
{
    const Data *data = &edge->solution->data;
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
