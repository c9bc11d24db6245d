#include "numerics/tracer.h"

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
static void find_piece(Tracer *tracer, double x)
{
    const double former = tracer->piece.high;
    for (int depth = 0;; depth++) {
        const double width = ldexp(FIRST_WIDTH, -depth);
        const double high = ceil(x / width) * width;
        const double low = high - width;
        const bool last = width <= NARROWEST * high || width <= SMALLEST;
        if (!last &&
            (holds(low, high, former) || width > tracer->widest(tracer->context, low, high)))
            continue;
        tracer->piece = fit_of(low, high, tracer->source, tracer->context);
        const double miss = fit_largest(&tracer->piece, fit_miss);
        /* A narrow piece may miss by more, so that noise in the function cannot drive the halving.
         */
        const double allowed = tracer->tolerance * fmax(1, FIRST_WIDTH * high / width);
        if (last || isinf(miss) ||
            miss <= allowed + ROUNDING * fit_largest(&tracer->piece, fit_size))
            break;
    }
    tracer->slope = fit_derivative(&tracer->piece);
}

void tracer_at(Tracer *tracer, double x, double value[FIT_CHANNELS], double slope[FIT_CHANNELS])
{
    x = fmin(fmax(x, SMALLEST), 1);
    if (!holds(tracer->piece.low, tracer->piece.high, x))
        find_piece(tracer, x);
    fit_at(&tracer->piece, x, value);
    fit_at(&tracer->slope, x, slope);
}
