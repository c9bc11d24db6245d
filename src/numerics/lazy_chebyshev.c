#include "numerics/lazy_chebyshev.h"

#include <math.h>
#include <stdbool.h>

#define FIRST_WIDTH 0x1p-4
#define NARROWEST 0x1p-24 /* relative to where the piece lies; only a jump gets that far */
#define ROUNDING 1e-12    /* relative to the piece's own size */
#define SMALLEST 0x1p-60

static bool holds(double low, double high, double x)
{
    return low < x && x <= high;
}

/* Pieces are halves of halves. Those around the present one have failed already. */
static void find_piece(LazyChebyshev *series, double x)
{
    const double former = series->piece.high;
    for (int depth = 0;; depth++) {
        const double width = ldexp(FIRST_WIDTH, -depth);
        const double high = ceil(x / width) * width;
        const double low = high - width;
        const bool last = width <= NARROWEST * high || width <= SMALLEST;
        if (!last &&
            (holds(low, high, former) || width > series->widest(series->context, low, high)))
            continue;
        series->piece = fit_of(low, high, series->source, series->context);
        const double miss = fit_largest(&series->piece, fit_miss);
        /* A narrow piece may miss by more, so that noise in the function cannot drive the halving.
         */
        const double allowed = series->tolerance * fmax(1, FIRST_WIDTH * high / width);
        if (last || isinf(miss) ||
            miss <= allowed + ROUNDING * fit_largest(&series->piece, fit_size))
            break;
    }
    series->slope = fit_derivative(&series->piece);
}

void lazy_chebyshev_at(LazyChebyshev *series, double x, double value[FIT_CHANNELS],
                       double slope[FIT_CHANNELS])
{
    x = fmin(fmax(x, SMALLEST), 1);
    if (!holds(series->piece.low, series->piece.high, x))
        find_piece(series, x);
    fit_at(&series->piece, x, value);
    fit_at(&series->slope, x, slope);
}
