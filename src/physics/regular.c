/* The polynomial solution, which is the paper's (4.4) at l = 2. With a = l-2+k and b = l+2-k,
 *
 *     psi_k = r^l sqrt(C(2l, a) / C(2l, max(l-2, 0))) (1-s)^b (1+s)^a. */
#include "physics/data_kind.h"

#include <gsl/gsl_math.h>

void regular_set_weights(Data *data)
{
    const int l = data->mode.l;
    double ratio = 1;
    for (int k = l < 2 ? 2 - l : 0; k < FIELDS && k <= l + 2; k++) {
        data->weight[k] = sqrt(ratio);
        ratio *= (l + 2.0 - k) / (l - 1.0 + k);
    }
}

static FieldPoint closed_form(const Data *data, double m, double n, double r)
{
    /* The factor that all components and their rates share is raised to its power as one, so that
     * (1+s)^a does not overflow at large l. */
    const int shared = data->mode.l > 3 ? data->mode.l - 3 : 0;
    const int l = data->mode.l - shared;
    const double common = gsl_pow_int(r * m * n, shared) * gsl_pow_int(r, l);
    /* minus[i] is m^(i-1), and plus[i] is n^(i-1). The power -1 only ever has the factor 0. */
    double minus[7] = {0, 1};
    double plus[7] = {0, 1};
    for (int i = 2; i < 7; i++) {
        minus[i] = minus[i - 1] * m;
        plus[i] = plus[i - 1] * n;
    }

    FieldPoint point = {{0}, {0}};
    for (int k = l < 2 ? 2 - l : 0; k < FIELDS && k <= l + 2; k++) {
        const int a = l - 2 + k;
        const int b = l + 2 - k;
        const double factor = data->weight[k] * common;
        point.phi[k] = factor * minus[b + 1] * plus[a + 1];
        point.rate[k] = factor * ((a + shared) * minus[b + 1] * plus[a] -
                                  (b + shared) * minus[b] * plus[a + 1]);
    }
    return point;
}

/* The data are r^l times their values at r = 1. By parity either psi2 or odd vanishes, and what
 * rounding leaves of it is dropped. */
void regular_set_series(Data *data)
{
    const FieldPoint point = data_psi(data, 1);
    const double *psi = point.phi;
    const double at_one[FREE_COUNT] = {unless_rounding(psi[2], psi[1]),
                                       unless_rounding(psi[1] - psi[3], psi[1]) / 2};
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        data->at_cylinder[which] = series_term(at_one[which], data->mode.l, 0);
        data->at_centre[which] = series_term(at_one[which], -data->mode.l, 0);
    }
}

static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)options;
    (void)error;
    regular_set_weights(data);
    regular_set_series(data);
    return true;
}

const DataKind regular_kind = {0, MAX_L, init, .closed_form = closed_form};
