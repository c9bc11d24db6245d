#include "solver/edge_data.h"

#include <math.h>

/* The error that a fit may have, relative to the size of the data. The integral's rounding grows in
 * proportion to l and reaches this at NOISY_L, so from there on the tolerance grows with it. */
#define TOLERANCE 1e-12
#define NOISY_L 30.0

/* A fit may miss by 1e-12 of its largest channel. A channel with this share of the first terms
 * therefore allows for their rounding, which is about 1e-14 of them. */
#define NOISE_SHARE 1e-2

/* A fit may span this many of the data's finest pieces. Several of its nodes then still fall into
 * each, so that it cannot overlook one. */
#define PIECES_PER_FIT 4

/* Details of the data arrive at r = 1 along both characteristics. */
static double widest_piece(const void *context, double low, double high)
{
    const EdgeData *edge = context;
    if (edge->share == 0)
        return INFINITY;
    return PIECES_PER_FIT * fmin(solution_finest(edge->solution, low, high),
                                 solution_finest(edge->solution, 2 - high, 2 - low));
}

/* If nothing is let in, the unknowns are minus the first terms; edge_data_at() adds the sign. The
 * last channel tells the fit how much rounding their subtraction may have left. */
static void sample(const EdgeData *edge, double a, double b, double value[FIT_CHANNELS])
{
    if (edge->less_first) {
        solution_first_psi(edge->solution, a, b, value);
        value[FIELDS] = NOISE_SHARE * (value[0] + value[4]);
    }
    if (edge->share != 0)
        solution_psi(edge->solution, edge->less_first ? FULL_WEIGHT : 0, a, b, value);
}

static void sample_past(const void *edge, double b, double value[FIT_CHANNELS])
{
    sample(edge, 2 - b, b, value);
}

static void sample_future(const void *edge, double a, double value[FIT_CHANNELS])
{
    sample(edge, a, 2 - a, value);
}

void edge_data_init(EdgeData *edge, const Solution *solution, int share, bool less_first,
                    double resolution)
{
    /* The integral leaves out the term r^2 as well, which may far exceed the data. */
    const CylinderTerm square = cylinder_term(solution_cylinder(solution), FULL_WEIGHT);
    const double size =
        fmax(solution_size(solution), less_first ? fabs(square.even) + fabs(square.odd) : 0);
    const double tolerance = TOLERANCE * fmax(1, solution_data(solution)->mode.l / NOISY_L) * size;
    *edge = (EdgeData){solution, share, less_first, {{0}}};
    for (End end = 0; end < END_COUNT; end++)
        edge->series[end] =
            (LazyChebyshev){end == END_PAST ? sample_past : sample_future, widest_piece, edge,
                            .tolerance = tolerance, .resolution = resolution};
}

FieldPoint edge_data_at(EdgeData *edge, double t)
{
    const Data *data = solution_data(edge->solution);
    if (data_have_closed_form(data->type) && !edge->less_first)
        return data_exact(data, t, 1);

    const double mu = gauge_at(data->gauge, 1).mu;
    const double sign = edge->share > 0 ? 1 : -1;
    double psi[FIT_CHANNELS];
    double slope[FIT_CHANNELS];
    lazy_chebyshev_at(&edge->series[t < 0 ? END_PAST : END_FUTURE], 1 - mu * fabs(t), psi, slope);
    FieldPoint point;
    for (int k = 0; k < FIELDS; k++) {
        point.phi[k] = sign * mu * mu * mu * psi[k];
        point.rate[k] = (t < 0 ? sign : -sign) * mu * mu * mu * mu * slope[k];
    }
    return point;
}
