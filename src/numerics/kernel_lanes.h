/* A table of kernels at LANES depths at once. */
#pragma once

#include "numerics/fit_lanes.h"
#include "numerics/kernel_table.h"

/* The last panel that begins below the depth, or else the first. The search starts at `near`. */
KERNEL int kernel_panel(const KernelTable *table, double depth, int near)
{
    while (near > 0 && depth <= table->panels[near].low)
        near--;
    while (near + 1 < table->count && depth > table->panels[near + 1].low)
        near++;
    return near;
}

/* Sets the first `channels` values. It is quick where the depths lie close together, and close to
 * those of the call before. `near` carries a panel from call to call, and starts at 0. */
KERNEL void kernel_at_lanes(const KernelTable *table, int *near, Lanes depth, int channels,
                            Lanes value[FIT_CHANNELS])
{
    if (table->count == 1) {
        fit_at_lanes(table->panels, depth, channels, value);
        return;
    }
    /* Each panel that holds one of the depths is evaluated at all of them, and every lane keeps the
     * value from its own panel. */
    double depths[LANES];
    store(depths, depth);
    double least = depths[0];
    double most = depths[0];
    for (int lane = 1; lane < LANES; lane++) {
        least = depths[lane] < least ? depths[lane] : least;
        most = depths[lane] > most ? depths[lane] : most;
    }
    const int first = kernel_panel(table, least, *near);
    *near = kernel_panel(table, most, first);

    fit_at_lanes(&table->panels[first], depth, channels, value);
    for (int i = first + 1; i <= *near; i++) {
        Lanes deeper[FIT_CHANNELS];
        fit_at_lanes(&table->panels[i], depth, channels, deeper);
        UNROLLED
        for (int channel = 0; channel < channels; channel++)
            value[channel] =
                if_positive(depth - table->panels[i].low, deeper[channel], value[channel]);
    }
}
