#include "numerics/fit.h"

#define LANES 1
#include "numerics/fit_lanes.h"

#include <gsl/gsl_math.h>
#include <string.h>

static void add_multiple(double sum[restrict FIT_CHANNELS], double factor,
                         const double term[restrict FIT_CHANNELS])
{
    UNROLLED
    for (int channel = 0; channel < FIT_CHANNELS; channel++)
        sum[channel] += factor * term[channel];
}

/* At the zeros of T_FIT_TERMS the lower polynomials are orthogonal, so each coefficient is a sum
 * over the nodes. */
Fit fit_of(double low, double high, FitSource *source, const void *context)
{
    Fit fit = {low, high, FIT_TERMS, {{0}}};
    for (int node = 0; node < FIT_TERMS; node++) {
        const double z = cos(M_PI * (node + 0.5) / FIT_TERMS);
        double value[FIT_CHANNELS] = {0};
        source(context, low + (high - low) * (1 + z) / 2, value);
        add_multiple(fit.coefficient[0], 1.0 / FIT_TERMS, value);
        double previous = 2.0 / FIT_TERMS;
        double present = z * previous;
        for (int n = 1; n < FIT_TERMS; n++) {
            add_multiple(fit.coefficient[n], present, value);
            const double next = 2 * z * present - previous;
            previous = present;
            present = next;
        }
    }
    return fit;
}

double fit_outer_end(const Fit *fit)
{
    return fabs(fit->low) > fabs(fit->high) ? fit->low : fit->high;
}

double fit_size_from(const Fit *fit, int channel, int first)
{
    double sum = 0;
    UNROLLED
    for (int n = first; n < fit->terms; n++)
        sum += fabs(fit->coefficient[n][channel]);
    return sum;
}

double fit_size(const Fit *fit, int channel)
{
    return fit_size_from(fit, channel, 0);
}

double fit_miss(const Fit *fit, int channel)
{
    return fit_size_from(fit, channel, FIT_TERMS - 2); /* two, since one may vanish by symmetry */
}

double fit_largest(const Fit *fit, double (*measure)(const Fit *, int))
{
    double largest = 0;
    for (int channel = 0; channel < FIT_CHANNELS; channel++) {
        const double value = measure(fit, channel);
        largest = isnan(value) ? INFINITY : fmax(largest, value);
    }
    return largest;
}

Fit fit_derivative(const Fit *fit)
{
    Fit derivative = {fit->low, fit->high, fit->terms, {{0}}};
    const double scale = 2 / (fit->high - fit->low);
    for (int n = 1; n < fit->terms; n++)
        for (int lower = n - 1; lower >= 0; lower -= 2)
            add_multiple(derivative.coefficient[lower], (lower ? 2 : 1) * n * scale,
                         fit->coefficient[n]);
    return derivative;
}

void fit_at(const Fit *fit, double x, double value[FIT_CHANNELS])
{
    /* The compiler keeps a local array in registers; `value` might overlap the fit. */
    double sum[FIT_CHANNELS];
    fit_at_lanes(fit, x, FIT_CHANNELS, sum);
    memcpy(value, sum, sizeof sum);
}

/* Clenshaw's recurrence, with the places in the inner loop so that it is vectorised. */
void fit_at_shares(const Fit *fit, int channel, const double share[FIT_TERMS],
                   double value[FIT_TERMS])
{
    double twice_z[FIT_TERMS];
    double present[FIT_TERMS] = {0};
    double previous[FIT_TERMS] = {0};
    for (int i = 0; i < FIT_TERMS; i++)
        twice_z[i] = 4 * share[i] - 2;
    for (int n = fit->terms - 1; n > 0; n--) {
        UNROLLED
        for (int i = 0; i < FIT_TERMS; i++) {
            const double next =
                twice_z[i] * present[i] - previous[i] + fit->coefficient[n][channel];
            previous[i] = present[i];
            present[i] = next;
        }
    }
    const double constant = fit->coefficient[0][channel];
    for (int i = 0; i < FIT_TERMS; i++)
        value[i] = twice_z[i] / 2 * present[i] - previous[i] + constant;
}
