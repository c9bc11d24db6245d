/* Chebyshev series at LANES arguments at once. */
#pragma once

#include "numerics/fit.h"
#include "numerics/lanes.h"

/* Sets the first `channels` values; that number should be a constant, to be unrolled.
 *
 * Each step of a recurrence must wait for the one before. So the odd and the even polynomials have
 * a recurrence each, T_{n+2} = 2 T_2 T_n - T_{n-2}, and the processor runs the two side by side. */
KERNEL void fit_at_lanes(const Fit *fit, Lanes x, int channels, Lanes value[FIT_CHANNELS])
{
    Lanes odd = (x - fit->low) * (2 / (fit->high - fit->low)) - 1;
    Lanes even = 2 * odd * odd - 1;
    Lanes former_odd = odd;
    Lanes former_even = broadcast(1);
    const Lanes factor = 2 * even;
    UNROLLED
    for (int channel = 0; channel < channels; channel++)
        value[channel] = broadcast(fit->coefficient[0][channel]);
    for (int n = 1; n + 1 < fit->terms; n += 2) {
        UNROLLED
        for (int channel = 0; channel < channels; channel++)
            value[channel] +=
                fit->coefficient[n][channel] * odd + fit->coefficient[n + 1][channel] * even;
        const Lanes next_odd = factor * odd - former_odd;
        const Lanes next_even = factor * even - former_even;
        former_odd = odd;
        former_even = even;
        odd = next_odd;
        even = next_even;
    }
    if (fit->terms > 0 && fit->terms % 2 == 0) {
        UNROLLED
        for (int channel = 0; channel < channels; channel++)
            value[channel] += fit->coefficient[fit->terms - 1][channel] * odd;
    }
}
