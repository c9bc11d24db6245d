#include "ui/state/world.h"

#include "base/clock.h"

#include <stdlib.h>

#define SLICE 0.001 /* seconds; a sample costs a thousand times more at one l than at another */

static bool has_field_of(const World *world, const Problem *problem)
{
    Problem changed = world->problem;
    changed.data = problem->data;
    changed.l = problem->l;
    if (!world->solved || !solution_ignores_gauge(&world->solution))
        changed.gauge = problem->gauge;
    return !world->failed && problem_equal(&changed, &world->problem);
}

World *world_prepare(World *world, Needs needs, const Problem *problem)
{
    if (world && has_field_of(world, problem))
        return world;
    world_destroy(world);
    world = needs_world(needs) ? calloc(1, sizeof *world) : NULL;
    if (world)
        world->problem = *problem;
    return world;
}

void world_destroy(World *world)
{
    if (!world)
        return;
    solution_free(&world->solution);
    panorama_free(&world->panorama);
    waveform_free(&world->waveform);
    free(world);
}

bool world_has_waveform(const World *world)
{
    return world->waveform.count > 0 && world->waveform.count == world->samples.count;
}

bool world_has_work(const World *world, Needs needs)
{
    return world && !world->failed &&
           ((needs.panorama && !panorama_is_done(&world->panorama)) ||
            (needs.waveform && !(world_has_waveform(world) && world->energy[ENERGY_IN].done &&
                                 world->energy[ENERGY_OUT].done)));
}

static bool solve(World *world)
{
    const Problem *problem = &world->problem;
    Error ignored;
    if (!solution_init(&world->solution, &problem->data, problem->l, problem->gauge, REACH_ALL,
                       &ignored))
        return false;
    for (EnergyWay way = 0; way < ENERGY_WAYS; way++)
        energy_begin(&world->energy[way], &world->solution, way);
    world->solved = true;
    return panorama_init(&world->panorama, PANORAMA_FOR_SCREEN);
}

static bool take_sample(World *world, Needs needs)
{
    const Solution *solution = &world->solution;
    Error ignored;
    if (!world->solved)
        return solve(world);
    if (needs.panorama) {
        panorama_extend(&world->panorama, solution);
    } else if (world->scan.count < SIGNAL_SCAN_SAMPLES) {
        signal_scan_extend(&world->scan, solution);
    } else if (!world->waveform.u) {
        world->samples = signal_scan_span(&world->scan);
        return waveform_begin(&world->waveform, world->samples.count, &ignored);
    } else if (!world_has_waveform(world)) {
        waveform_extend(&world->waveform, solution, world->samples);
    } else {
        energy_extend(&world->energy[world->energy[ENERGY_IN].done ? ENERGY_OUT : ENERGY_IN],
                      solution);
    }
    return true;
}

void world_work(World *world, Needs needs)
{
    const double deadline = clock_seconds() + SLICE;
    do
        world->failed = !take_sample(world, needs);
    while (world_has_work(world, needs) && clock_seconds() < deadline);
}
