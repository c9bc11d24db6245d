#include "numerics/lazy_chebyshev.h"

#include "numerics/piecewise.h"

#include <math.h>

#define FIRST_WIDTH 0x1p-4
#define NARROWEST 0x1p-24 /* relative to where the piece lies; only a jump gets that far */
#define ROUNDING 1e-12    /* relative to the piece's own size */
#define SMALLEST 0x1p-60

static bool suffices(const void *judge, const Fit *piece)
{
    const LazyChebyshev *series = judge;
    const double width = piece->high - piece->low;
    if (width <= NARROWEST * piece->high || width <= SMALLEST)
        return true;
    /* A narrow piece may miss by more, so that noise in the function cannot drive the halving. */
    const double allowed = series->tolerance * fmax(1, FIRST_WIDTH * piece->high / width);
    const double miss = fit_largest(piece, fit_miss);
    return width <= series->widest(series->context, piece->low, piece->high) &&
           (isinf(miss) || miss <= allowed + ROUNDING * fit_largest(piece, fit_size));
}

void lazy_chebyshev_at(LazyChebyshev *series, double x, double value[FIT_CHANNELS],
                       double slope[FIT_CHANNELS])
{
    x = fmin(fmax(x, SMALLEST), 1);
    if (x <= series->piece.low || x > series->piece.high) {
        const double high = ceil(x / FIRST_WIDTH) * FIRST_WIDTH;
        series->piece = fit_around(high - FIRST_WIDTH, high, x, series->piece.high, series->source,
                                   series->context, suffices, series);
        series->slope = fit_derivative(&series->piece);
    }
    fit_at(&series->piece, x, value);
    fit_at(&series->slope, x, slope);
}
