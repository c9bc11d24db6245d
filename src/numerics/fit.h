/* Several functions on one interval, as Chebyshev series. GSL's own hold one function each. */
#pragma once

enum { FIT_TERMS = 16, FIT_CHANNELS = 6 };

/* Channel c is the sum over n < terms of coefficient[n][c] T_n(z), where z runs from -1 at low to 1
 * at high. */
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

/* The end that is further from 0. */
double fit_outer_end(const Fit *fit);

/* A bound on the magnitude of a channel, and on that of its terms from n = first on. */
double fit_size(const Fit *fit, int channel);
double fit_size_from(const Fit *fit, int channel, int first);

/* An estimate of how far a channel is from its function: the size of its last terms. */
double fit_miss(const Fit *fit, int channel);

/* The largest of such a measure over the channels. It is infinite if any is not finite. */
double fit_largest(const Fit *fit, double (*measure)(const Fit *, int));

Fit fit_derivative(const Fit *fit);

void fit_at(const Fit *fit, double x, double value[FIT_CHANNELS]);

/* One channel at FIT_TERMS places, each given as a share of the way from low to high. It takes less
 * time than fit_at() does for three. */
void fit_at_shares(const Fit *fit, int channel, const double share[FIT_TERMS],
                   double value[FIT_TERMS]);
