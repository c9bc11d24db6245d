/* Several functions on one interval, as Chebyshev series. GSL's own hold one function each. */
#pragma once

enum { FIT_TERMS = 16, FIT_CHANNELS = 6 };

typedef struct {
    double low;
    double high;
    int terms;
    double coefficient[FIT_TERMS][FIT_CHANNELS];
} Fit;

/* Sets the channels that are in use; the others stay 0. */
typedef void FitSource(const void *context, double x, double value[FIT_CHANNELS]);

/* Interpolates at points inside the interval, never at its ends. */
Fit fit_of(double low, double high, FitSource *source, const void *context);

/* A bound on a channel, and an estimate of how far it is from its function. */
double fit_size(const Fit *fit, int channel);
double fit_miss(const Fit *fit, int channel);

/* The largest of such a measure over the channels. It is infinite if any is not finite. */
double fit_largest(const Fit *fit, double (*measure)(const Fit *, int));

Fit fit_derivative(const Fit *fit);

void fit_at(const Fit *fit, double x, double value[FIT_CHANNELS]);
