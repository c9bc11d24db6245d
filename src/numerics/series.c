#include "numerics/series.h"

#include <gsl/gsl_math.h>
#include <string.h>

#define UNROLLED _Pragma("GCC unroll 16")

static void add_multiple(double sum[restrict SERIES_CHANNELS], double factor,
                         const double term[restrict SERIES_CHANNELS])
{
    UNROLLED
    for (int channel = 0; channel < SERIES_CHANNELS; channel++)
        sum[channel] += factor * term[channel];
}

Series series_fit(double low, double high, SeriesSource *source, const void *context)
{
    Series series = {low, high, SERIES_TERMS, {{0}}};
    for (int node = 0; node < SERIES_TERMS; node++) {
        const double z = cos(M_PI * (node + 0.5) / SERIES_TERMS);
        double value[SERIES_CHANNELS] = {0};
        source(context, low + (high - low) * (1 + z) / 2, value);
        add_multiple(series.coefficient[0], 1.0 / SERIES_TERMS, value);
        double previous = 2.0 / SERIES_TERMS;
        double present = z * previous;
        for (int n = 1; n < SERIES_TERMS; n++) {
            add_multiple(series.coefficient[n], present, value);
            const double next = 2 * z * present - previous;
            previous = present;
            present = next;
        }
    }
    return series;
}

static double sum_from(const Series *series, int channel, int first)
{
    double sum = 0;
    for (int n = first; n < series->terms; n++)
        sum += fabs(series->coefficient[n][channel]);
    return sum;
}

double series_size(const Series *series, int channel)
{
    return sum_from(series, channel, 0);
}

double series_miss(const Series *series, int channel)
{
    return sum_from(series, channel, SERIES_TERMS - 2); /* two, since one may vanish by symmetry */
}

double series_largest(const Series *series, double (*measure)(const Series *, int))
{
    double largest = 0;
    for (int channel = 0; channel < SERIES_CHANNELS; channel++) {
        const double value = measure(series, channel);
        largest = isnan(value) ? INFINITY : fmax(largest, value);
    }
    return largest;
}

Series series_derivative(const Series *series)
{
    Series derivative = {series->low, series->high, series->terms, {{0}}};
    const double scale = 2 / (series->high - series->low);
    for (int n = 1; n < series->terms; n++)
        for (int lower = n - 1; lower >= 0; lower -= 2)
            add_multiple(derivative.coefficient[lower], (lower ? 2 : 1) * n * scale,
                         series->coefficient[n]);
    return derivative;
}

void series_at(const Series *series, double x, double value[SERIES_CHANNELS])
{
    const double z = 2 * (x - series->low) / (series->high - series->low) - 1;
    double sum[SERIES_CHANNELS];
    memcpy(sum, series->coefficient[0], sizeof sum);
    double previous = 1;
    double present = z;
    for (int n = 1; n < series->terms; n++) {
        add_multiple(sum, present, series->coefficient[n]);
        const double next = 2 * z * present - previous;
        previous = present;
        present = next;
    }
    memcpy(value, sum, sizeof sum);
}

void series_at_each(const Series *series, const double x[SERIES_TERMS], Batch *batch)
{
    const double scale = 2 / (series->high - series->low);
    double basis[SERIES_TERMS][SERIES_TERMS];
    for (int i = 0; i < SERIES_TERMS; i++) {
        basis[0][i] = 1;
        basis[1][i] = (x[i] - series->low) * scale - 1;
    }
    for (int n = 2; n < series->terms; n++)
        for (int i = 0; i < SERIES_TERMS; i++)
            basis[n][i] = 2 * basis[1][i] * basis[n - 1][i] - basis[n - 2][i];

    for (int channel = 0; channel < SERIES_CHANNELS; channel++) {
        double sum[SERIES_TERMS] = {0};
        for (int n = 0; n < series->terms; n++) {
            UNROLLED
            for (int i = 0; i < SERIES_TERMS; i++)
                sum[i] += series->coefficient[n][channel] * basis[n][i];
        }
        memcpy(batch->value[channel], sum, sizeof sum);
    }
}
