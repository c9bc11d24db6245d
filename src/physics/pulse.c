/* A wave with a profile F. With a = l-2+k and b = l+2-k, the outgoing one is
 *
 *     psi_k = 2^(k-2) sqrt(b!/a!) sum_{j=0..a} (-1/2)^j C(a,j) (b+j)!/b! F^(a-j)(r(1-s)) r^(k-2-j),
 *
 * and the ingoing one follows from k -> 4-k, s -> -s. The pulse has F(z) = A (1 - x^2)^e for
 * |x| < 1, where x = (z - center)/width, e = l + 14 and A = (width/sqrt(e(l+2)))^(l+2). */
#include "physics/data.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>

enum { HIGHEST_L = 16, EXTRA_SMOOTHNESS = 14, DERIVATIVES = HIGHEST_L + 4 };

static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)error;
    const int l = data->mode.l;
    const Pulse pulse = data->pulse = options->pulse;
    data->extent = pulse.center + pulse.width;
    data->peak = pulse.center;
    data->landmarks[data->landmark_count++] = data->peak;
    const double amplitude =
        gsl_pow_int(pulse.width / sqrt((l + EXTRA_SMOOTHNESS) * (l + 2.0)), l + 2);
    for (int k = 0; k < FIELDS; k++)
        data->weight[k] =
            amplitude * gsl_pow_int(2, k - 2) *
            sqrt(gsl_sf_fact((unsigned)(l + 2 - k)) / gsl_sf_fact((unsigned)(l - 2 + k)));
    return true;
}

/* The derivatives of F/A in z, up to order l+3. Differentiating (1 - x^2) F' = -2 e x F again and
 * again gives a recurrence, which keeps the digits that the expanded polynomial would lose. */
static void profile_derivatives(const Data *data, double x, double derivative[DERIVATIVES])
{
    const int e = data->mode.l + EXTRA_SMOOTHNESS;
    const double width = data->pulse.width;
    const double gap = (1 - x) * (1 + x);
    double previous = 0;
    derivative[0] = gsl_pow_int(gap, e);
    for (int m = 0; m < data->mode.l + 3; m++) {
        derivative[m + 1] =
            -(2 * x * (e - m) * derivative[m] + m * (2 * e - m + 1) * previous / width) /
            (gap * width);
        previous = derivative[m];
    }
}

static FieldPoint closed_form(const Data *data, double m, double n, double r)
{
    FieldPoint point = {{0}, {0}};
    const bool outgoing = data->pulse.direction == DIRECTION_OUT;
    const double dz_ds = outgoing ? -r : r;
    const double x = (r * (outgoing ? m : n) - data->pulse.center) / data->pulse.width;
    if (fabs(x) >= 1)
        return point;

    double derivative[DERIVATIVES] = {0};
    profile_derivatives(data, x, derivative);
    for (int k = 0; k < FIELDS; k++) {
        const int a = data->mode.l - 2 + k;
        const int b = data->mode.l + 2 - k;
        const int field = outgoing ? k : 4 - k;
        double factor = data->weight[k] * gsl_pow_int(r, k - 2);
        for (int j = 0; j <= a; j++) {
            point.phi[field] += factor * derivative[a - j];
            point.rate[field] += factor * derivative[a - j + 1] * dz_ds;
            factor *= -(a - j) * (b + j + 1.0) / (2 * r * (j + 1));
        }
    }
    return point;
}

const DataKind pulse_kind = {2, HIGHEST_L, init, .closed_form = closed_form};
