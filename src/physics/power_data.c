/* The two solutions whose data are the one power r^l. Below, a = l-2+k and b = l+2-k.
 *
 * The regular one is a polynomial, and is the paper's (4.4) at l = 2:
 *
 *     psi_k = r^l sqrt(C(2l, a) / C(2l, max(l-2, 0))) (1-s)^b (1+s)^a.
 *
 * The logarithmic one is the outgoing minus the ingoing wave (see pulse.c) with the profile
 * F(z) = z^(2l) ln z. Summed as written, the waves lose about a digit for each step in l. With
 * p = (1-s)/2, q = (1+s)/2 and the harmonic numbers H, the difference is instead
 *
 *     psi_k ~ r^l sqrt(C(2l, a)) { p^b q^a [ln(p/q) + H_a - H_b] + T(a,b,p,q) - T(b,a,q,p) },
 *     T(a,b,p,q) = sum_{i=1..a} (1/i) [a! b! / ((a-i)! (b+i)!)] p^(b+i) q^(a-i),
 *
 * where all terms of T are positive. The powers are formed from 2p and 2q, to stay near 1. */
#include "physics/data.h"

#include <gsl/gsl_math.h>

enum { HIGHEST_LOGARITHMIC_L = 100 };

/* Gives the array of the powers of x up to `highest`, which needs room for highest + 2 numbers.
 * Its index -1 is there for the derivative of the 0th power, and holds 0. */
static const double *fill_powers(double *room, double x, int highest)
{
    double *power = room + 1;
    power[-1] = 0;
    power[0] = 1;
    for (int i = 1; i <= highest; i++)
        power[i] = power[i - 1] * x;
    return power;
}

static FieldPoint regular_form(const Data *data, double m, double n, double r)
{
    /* The factor that all components and their rates share is raised to its power as one, so that
     * (1+s)^a does not overflow at large l. What is left has no power above the fifth. */
    const int shared = data->mode.l > 3 ? data->mode.l - 3 : 0;
    const int l = data->mode.l - shared;
    const double common = gsl_pow_int(r * m * n, shared) * gsl_pow_int(r, l);
    double room[2][5 + 2];
    const double *minus = fill_powers(room[0], m, 5);
    const double *plus = fill_powers(room[1], n, 5);

    FieldPoint point = {{0}, {0}};
    for (int k = l < 2 ? 2 - l : 0; k < FIELDS && k <= l + 2; k++) {
        const int a = l - 2 + k;
        const int b = l + 2 - k;
        const double factor = data->weight[k] * common;
        point.phi[k] = factor * minus[b] * plus[a];
        point.rate[k] = factor * ((a + shared) * minus[b] * plus[a - 1] -
                                  (b + shared) * minus[b - 1] * plus[a]);
    }
    return point;
}

/* A function of s and its derivative. */
typedef struct {
    double value;
    double rate;
} Sum;

/* Adds factor (1-s)^b (1+s)^a. */
static void add_monomial(Sum *sum, double factor, const double *minus, int b, const double *plus,
                         int a)
{
    sum->value += factor * minus[b] * plus[a];
    sum->rate += factor * (a * minus[b] * plus[a - 1] - b * minus[b - 1] * plus[a]);
}

/* The expression in braces above, and its derivative by s. */
static Sum braces(int a, int b, const double *minus, const double *plus)
{
    Sum sum = {0, 0};
    double harmonic = 0;
    double ratio = 1;
    for (int i = 1; i <= a; i++) {
        ratio *= (a - i + 1.0) / (b + i);
        add_monomial(&sum, ratio / i, minus, b + i, plus, a - i);
        harmonic += 1.0 / i;
    }
    ratio = 1;
    for (int i = 1; i <= b; i++) {
        ratio *= (b - i + 1.0) / (a + i);
        add_monomial(&sum, -ratio / i, minus, b - i, plus, a + i);
        harmonic -= 1.0 / i;
    }

    if ((minus[1] > 0 || b == 0) && (plus[1] > 0 || a == 0)) { /* else its limit is 0 */
        add_monomial(&sum, log(minus[1] / plus[1]) + harmonic, minus, b, plus, a);
        sum.rate -= 2 * minus[b] * plus[a] / (minus[1] * plus[1]);
    }
    return sum;
}

static FieldPoint logarithmic_form(const Data *data, double m, double n, double r)
{
    FieldPoint point = {{0}, {0}};
    if (r == 0)
        return point;
    const int l = data->mode.l;
    double room[2][2 * HIGHEST_LOGARITHMIC_L + 2] = {{0}};
    const double *minus = fill_powers(room[0], m, 2 * l);
    const double *plus = fill_powers(room[1], n, 2 * l);
    const double radial = gsl_pow_int(r, l);
    for (int k = 0; k < FIELDS; k++) {
        const Sum term = braces(l - 2 + k, l + 2 - k, minus, plus);
        point.phi[k] = data->weight[k] * radial * term.value;
        point.rate[k] = data->weight[k] * radial * term.rate;
    }
    return point;
}

/* The weights are the roots of C(2l, a) over the first of them. For l < 2 only the fields with
 * |k - 2| <= l exist, and the others keep the weight 0. */
static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)error;
    const int l = data->mode.l;
    double ratio = 1;
    for (int k = l < 2 ? 2 - l : 0; k < FIELDS && k <= l + 2; k++) {
        data->weight[k] = sqrt(ratio);
        ratio *= (l + 2.0 - k) / (l - 1.0 + k);
    }
    if (options->type == DATA_LOGARITHMIC) { /* it is scaled so that psi0 is 1 at t = 0 and r = 1 */
        const double psi0 = logarithmic_form(data, 1, 1, 1).phi[0];
        for (int k = 0; k < FIELDS; k++)
            data->weight[k] /= psi0;
    }

    /* The data are r^l times their values at r = 1. By parity either psi2 or odd vanishes, and what
     * rounding leaves of it is dropped. */
    const FieldPoint point = data_psi(data, 1);
    const double *psi = point.phi;
    const double at_one[FREE_COUNT] = {unless_rounding(psi[2], psi[1]),
                                       unless_rounding(psi[1] - psi[3], psi[1]) / 2};
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        data->at_cylinder[which] = series_term(at_one[which], l, 0);
        data->at_centre[which] = series_term(at_one[which], -l, 0);
    }
    return true;
}

const DataKind regular_kind = {0, MAX_L, init, .closed_form = regular_form};
const DataKind logarithmic_kind = {2, HIGHEST_LOGARITHMIC_L, init, .closed_form = logarithmic_form};
