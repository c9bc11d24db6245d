/* Several functions on one interval, as Chebyshev series. GSL's own hold one function each, and
 * evaluate one point at a time. */
#pragma once

enum { SERIES_TERMS = 16, SERIES_CHANNELS = 6 };

typedef struct {
    double low;
    double high;
    int terms;
    double coefficient[SERIES_TERMS][SERIES_CHANNELS];
} Series;

/* The channels at SERIES_TERMS points. */
typedef struct {
    double value[SERIES_CHANNELS][SERIES_TERMS];
} Batch;

/* Sets the channels that are in use; the others stay 0. */
typedef void SeriesSource(const void *context, double x, double value[SERIES_CHANNELS]);

/* Interpolates at points inside the interval, never at its ends. */
Series series_fit(double low, double high, SeriesSource *source, const void *context);

/* A bound on a channel, and an estimate of how far it is from its function. */
double series_size(const Series *series, int channel);
double series_miss(const Series *series, int channel);

/* The largest of such a measure over the channels. It is infinite if any is not finite. */
double series_largest(const Series *series, double (*measure)(const Series *, int));

Series series_derivative(const Series *series);

void series_at(const Series *series, double x, double value[SERIES_CHANNELS]);
void series_at_each(const Series *series, const double x[SERIES_TERMS], Batch *batch);
