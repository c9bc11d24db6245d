/* The outgoing minus the ingoing wave (see pulse.c) with the profile F(z) = z^(2l) ln z.
 *
 * Summed as written, the waves lose about a digit for each step in l. With p = (1-s)/2,
 * q = (1+s)/2, a = l-2+k, b = l+2-k and the harmonic numbers H, the difference is instead
 *
 *     psi_k ~ r^l sqrt(C(2l, a)) { p^b q^a [ln(p/q) + H_a - H_b] + T(a,b,p,q) - T(b,a,q,p) },
 *     T(a,b,p,q) = sum_{i=1..a} (1/i) [a! b! / ((a-i)! (b+i)!)] p^(b+i) q^(a-i),
 *
 * where all terms of T are positive. The powers are formed from 2p and 2q, to stay near 1. */
#include "physics/data_kind.h"

#include <gsl/gsl_math.h>

enum { HIGHEST_L = 100 };

/* Powers of one number. Index -1 is there for the derivative of the 0th power, and holds 0. */
typedef struct {
    double storage[2 * HIGHEST_L + 2];
} PowerTable;

static const double *fill_powers(PowerTable *table, double x, int highest)
{
    double *power = table->storage + 1;
    power[-1] = 0;
    power[0] = 1;
    for (int i = 1; i <= highest; i++)
        power[i] = power[i - 1] * x;
    return power;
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

static FieldPoint closed_form(const Data *data, double m, double n, double r)
{
    FieldPoint point = {{0}, {0}};
    if (r == 0)
        return point;
    const int l = data->mode.l;
    PowerTable tables[2] = {{{0}}};
    const double *minus = fill_powers(&tables[0], m, 2 * l);
    const double *plus = fill_powers(&tables[1], n, 2 * l);
    const double radial = gsl_pow_int(r, l);
    for (int k = 0; k < FIELDS; k++) {
        const Sum term = braces(l - 2 + k, l + 2 - k, minus, plus);
        point.phi[k] = data->weight[k] * radial * term.value;
        point.rate[k] = data->weight[k] * radial * term.rate;
    }
    return point;
}

/* The weights are those of the regular solution, scaled so that psi0 is 1 at t = 0 and r = 1. */
static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)options;
    (void)error;
    regular_set_weights(data);
    const double phi0 = closed_form(data, 1, 1, 1).phi[0];
    for (int k = 0; k < FIELDS; k++)
        data->weight[k] /= phi0;
    regular_set_series(data);
    return true;
}

const DataKind logarithmic_kind = {2, HIGHEST_L, init, .closed_form = closed_form};
