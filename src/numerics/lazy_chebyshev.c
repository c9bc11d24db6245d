#include "numerics/lazy_chebyshev.h"

#include <math.h>
#include <stdbool.h>

#define FIRST_WIDTH 0x1p-4 /* of a piece before any halving */
#define NARROWEST 0x1p-24  /* relative to where the piece lies; only a jump gets that far */
#define ROUNDING 1e-12     /* of the piece's own size: the noise that its samples may have */
#define SMALLEST 0x1p-60   /* a smaller x is taken as this, so that the halving towards 0 ends */

/* The width of a chord, relative to the piece that it replaces. Over that piece, its slope adds a
 * rounding error of 2^14 times the function's. */
#define CHORD_SHARE 0x1p-14

static bool suffices(const LazyChebyshev *series, const Fit *piece)
{
    /* A narrow piece may miss by more, since it serves for a shorter time. Otherwise noise in the
     * function would drive the halving on and on. */
    const double width = piece->high - piece->low;
    const double allowed = series->tolerance * fmax(1, FIRST_WIDTH * piece->high / width);
    const double miss = fit_largest(piece, fit_miss);
    return isinf(miss) || miss <= allowed + ROUNDING * fit_largest(piece, fit_size);
}

/* The straight line through the function at the multiples of `width` on either side of x. */
static Fit chord_around(const LazyChebyshev *series, double x, double width)
{
    const double high = ceil(x / width) * width;
    double below[FIT_CHANNELS] = {0};
    double above[FIT_CHANNELS] = {0};
    series->source(series->context, high - width, below);
    series->source(series->context, high, above);
    Fit chord = {high - width, high, 2, {{0}}};
    for (int channel = 0; channel < FIT_CHANNELS; channel++) {
        chord.coefficient[0][channel] = (above[channel] + below[channel]) / 2;
        chord.coefficient[1][channel] = (above[channel] - below[channel]) / 2;
    }
    return chord;
}

/* Halves the interval that holds x until a fit suffices. An interval that also holds the last
 * piece has failed before, and is not tried again. */
static Fit piece_around(const LazyChebyshev *series, double x)
{
    for (int halvings = 0;; halvings++) {
        const double width = ldexp(FIRST_WIDTH, -halvings);
        const double high = ceil(x / width) * width;
        const double low = high - width;
        if (width <= NARROWEST * high || width <= SMALLEST)
            return fit_of(low, high, series->source, series->context);
        if (width < series->resolution * high)
            return chord_around(series, x, CHORD_SHARE * width);
        if ((low < series->piece.high && series->piece.high <= high) ||
            width > series->widest(series->context, low, high))
            continue;
        const Fit piece = fit_of(low, high, series->source, series->context);
        if (suffices(series, &piece))
            return piece;
    }
}

void lazy_chebyshev_at(LazyChebyshev *series, double x, double value[FIT_CHANNELS],
                       double slope[FIT_CHANNELS])
{
    x = fmin(fmax(x, SMALLEST), 1);
    if (x <= series->piece.low || x > series->piece.high) {
        series->piece = piece_around(series, x);
        series->slope = fit_derivative(&series->piece);
    }
    fit_at(&series->piece, x, value);
    fit_at(&series->slope, x, slope);
}
