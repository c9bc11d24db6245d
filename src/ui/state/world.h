/* What the physical picture shows of the exact solution. It depends on the data alone, so it
 * outlives runs; and each part is worked out when a view first needs it. */
#pragma once

#include "analysis/energy.h"
#include "analysis/panorama.h"
#include "analysis/waveform.h"
#include "ui/state/analysis.h"

typedef struct {
    Problem problem;
    Solution solution;
    bool solved;
    bool failed; /* memory is short */

    Panorama panorama;

    SignalScan scan;
    Retarded samples;
    Waveform waveform; /* in the making */
    Energy energy[ENERGY_WAYS];
} World;

/* Keeps `world` if it has the field of this problem, and else frees it. Makes one if it is needed.
 * NULL if there is none. */
World *world_prepare(World *world, Needs needs, const Problem *problem);
void world_destroy(World *world);

bool world_has_waveform(const World *world);
bool world_has_work(const World *world, Needs needs);

/* Does about a millisecond of it. */
void world_work(World *world, Needs needs);
