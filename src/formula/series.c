#include "formula/series.h"

#include <float.h>
#include <math.h>

double unless_rounding(double sum, double size)
{
    return isfinite(size) && fabs(sum) <= 32 * DBL_EPSILON * fabs(size) ? 0 : sum;
}

/* So that 0.1 + 0.2 + 0.7 counts as a whole power. */
static double tidy(double power)
{
    return fabs(power - round(power)) < 1e-9 ? round(power) : power;
}

static double scaled(double value, double scale)
{
    return ldexp(value, (int)fmax(-4 * DBL_MAX_EXP, fmin(scale, 4 * DBL_MAX_EXP)));
}

Series series_remainder(double horizon)
{
    return (Series){.order = horizon, .horizon = horizon};
}

static Series normalised(Series u)
{
    if (isnan(u.order) || u.order == INFINITY)
        return series_remainder(u.order);
    if (u.order == -INFINITY)
        return (Series){.order = u.order, .horizon = u.order, .c = {u.c[0]}};
    int lead = 0;
    while (lead < SERIES_TERMS && u.c[lead] == 0)
        lead++;
    Series result = {.order = tidy(u.order + lead),
                     .horizon = tidy(fmin(u.horizon, u.order + SERIES_TERMS))};
    if (lead == SERIES_TERMS || result.order >= result.horizon)
        return series_remainder(result.horizon);
    if (!isfinite(u.c[lead]))
        return series_remainder(NAN);
    const int shift = ilogb(u.c[lead]);
    result.scale = u.scale + shift;
    for (int k = lead; k < SERIES_TERMS; k++)
        result.c[k - lead] = shift ? ldexp(u.c[k], -shift) : u.c[k];
    return result;
}

Series series_term(double coefficient, double order)
{
    if (coefficient == 0)
        return series_remainder(INFINITY);
    if (isinf(coefficient))
        return normalised((Series){.order = -INFINITY, .c = {copysign(1, coefficient)}});
    return normalised((Series){.order = order, .horizon = INFINITY, .c = {coefficient}});
}

Series series_constant(double value)
{
    return series_term(value, 0);
}

bool series_is_constant(Series u)
{
    bool constant = u.order == 0 && u.horizon == SERIES_TERMS;
    for (int k = 1; k < SERIES_TERMS; k++)
        constant = constant && u.c[k] == 0;
    return constant || u.order == INFINITY;
}

double series_coefficient(Series u, int power)
{
    if (u.order > power)
        return 0;
    if (u.order < 0 || u.order != round(u.order))
        return u.c[0] * INFINITY;
    return power < u.horizon ? scaled(u.c[power - (int)u.order], u.scale) : NAN;
}

double series_value(Series u)
{
    return series_coefficient(u, 0);
}

Series series_add(Series u, Series v)
{
    const Series low = u.order <= v.order ? u : v;
    const Series high = u.order <= v.order ? v : u;
    if (isnan(u.order) || isnan(v.order) || (high.order == -INFINITY && u.c[0] * v.c[0] <= 0))
        return series_remainder(NAN);
    Series sum = low;
    const double gap = tidy(high.order - low.order);
    if (!(gap < SERIES_TERMS) || gap != round(gap) || high.c[0] == 0 || low.c[0] == 0) {
        sum.horizon = fmin(low.horizon, high.order);
        return normalised(sum);
    }
    sum.horizon = fmin(low.horizon, high.horizon);
    sum.scale = fmax(low.scale, high.scale);
    const double low_unit = scaled(1, low.scale - sum.scale);
    const double high_unit = scaled(1, high.scale - sum.scale);
    for (int k = 0; k < SERIES_TERMS; k++) {
        const double term = k < gap ? 0 : high_unit * high.c[k - (int)gap];
        sum.c[k] = unless_rounding(low_unit * low.c[k] + term, term);
    }
    return normalised(sum);
}

Series series_multiply(Series u, Series v)
{
    Series product = {.scale = u.scale + v.scale,
                      .order = u.order + v.order,
                      .horizon = fmin(u.order + v.horizon, v.order + u.horizon)};
    for (int k = 0; k < SERIES_TERMS; k++) {
        double sum = 0;
        double size = 0;
        for (int i = 0; i <= k; i++) {
            sum += u.c[i] * v.c[k - i];
            size += fabs(u.c[i] * v.c[k - i]);
        }
        product.c[k] = unless_rounding(sum, size);
    }
    return normalised(product);
}

Series series_times(double factor, Series u)
{
    return series_multiply(series_constant(factor), u);
}

Series series_power(Series u, double exponent)
{
    if (exponent == 0 && !isnan(u.order))
        return series_constant(1);
    if (u.order == INFINITY)
        return series_constant(pow(0, exponent));
    if (u.c[0] == 0)
        return series_remainder(exponent > 0 ? u.order * exponent : NAN);
    const double sign = pow(copysign(1, u.c[0]), exponent);
    if (isnan(sign))
        return series_remainder(NAN);

    const double of_scale = u.scale * exponent;
    const double of_lead = log2(fabs(u.c[0])) * exponent;
    Series power = {.scale = floor(of_scale) + floor(of_lead), .order = u.order * exponent};
    power.horizon = power.order + (u.horizon - u.order);
    power.c[0] = sign * exp2((of_scale - floor(of_scale)) + (of_lead - floor(of_lead)));
    for (int k = 1; k < SERIES_TERMS; k++) { /* from u p' = exponent u' p */
        for (int i = 1; i <= k; i++)
            power.c[k] += (exponent * i - (k - i)) * u.c[i] * power.c[k - i];
        power.c[k] /= k * u.c[0];
    }
    return normalised(power);
}

Series series_harmonic(Series u, double sign, double f0, double f1)
{
    if (!isfinite(series_value(u)))
        return series_remainder(NAN);
    double taylor[SERIES_TERMS] = {f0, f1};
    for (int k = 2; k < SERIES_TERMS; k++)
        taylor[k] = sign * taylor[k - 2] / (k * (k - 1));
    const Series step = series_add(u, series_constant(-series_value(u)));
    Series sum = series_remainder(step.order > 0 ? 0 : INFINITY);
    for (int k = SERIES_TERMS - 1; k >= 0; k--)
        sum = series_add(series_constant(taylor[k]), series_multiply(step, sum));
    return sum;
}

Series series_primitive(Series u, double f0, Series slope)
{
    for (int k = 0; k < SERIES_TERMS; k++)
        u.c[k] *= u.order + k;
    Series change = series_multiply(slope, normalised(u)); /* x df/dx */
    if (!(change.order > 0))
        return series_remainder(NAN);
    for (int k = 0; k < SERIES_TERMS; k++)
        change.c[k] /= change.order + k;
    return series_add(series_constant(f0), normalised(change));
}
