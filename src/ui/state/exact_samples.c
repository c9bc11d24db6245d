#include "ui/state/exact_samples.h"

#include "base/clock.h"

#include <stdlib.h>

#define SLICE 0.001 /* seconds; a sample costs a thousand times more at one l than at another */

static bool has_field_of(const ExactSamples *samples, const Problem *problem)
{
    Problem changed = samples->problem;
    changed.data = problem->data;
    changed.l = problem->l;
    if (!samples->solution || !solution_ignores_gauge(samples->solution))
        changed.gauge = problem->gauge;
    return !samples->failed && problem_equal(&changed, &samples->problem);
}

ExactSamples *exact_samples_prepare(ExactSamples *samples, Needs needs, const Problem *problem)
{
    if (samples && has_field_of(samples, problem))
        return samples;
    exact_samples_destroy(samples);
    samples = needs_exact_samples(needs) ? calloc(1, sizeof *samples) : NULL;
    if (samples)
        samples->problem = *problem;
    return samples;
}

void exact_samples_destroy(ExactSamples *samples)
{
    if (!samples)
        return;
    solution_destroy(samples->solution);
    penrose_map_free(&samples->penrose_map);
    waveform_free(&samples->waveform);
    free(samples);
}

bool exact_samples_has_waveform(const ExactSamples *samples)
{
    return samples->waveform.count > 0 && samples->waveform.count == samples->times.count;
}

bool exact_samples_has_work(const ExactSamples *samples, Needs needs)
{
    return samples && !samples->failed &&
           ((needs.penrose_map && !penrose_map_is_done(&samples->penrose_map)) ||
            (needs.waveform &&
             !(exact_samples_has_waveform(samples) && samples->energy[ENERGY_IN].done &&
               samples->energy[ENERGY_OUT].done)));
}

static bool solve(ExactSamples *samples)
{
    Error ignored;
    samples->solution = problem_solution(&samples->problem, REACH_ALL, &ignored);
    if (!samples->solution)
        return false;
    for (EnergyWay way = 0; way < ENERGY_WAYS; way++)
        energy_begin(&samples->energy[way], samples->solution, way);
    return penrose_map_init(&samples->penrose_map, PENROSE_MAP_FOR_SCREEN);
}

static bool take_sample(ExactSamples *samples, Needs needs)
{
    const Solution *solution = samples->solution;
    Error ignored;
    if (!samples->solution)
        return solve(samples);
    if (needs.penrose_map) {
        penrose_map_extend(&samples->penrose_map, solution);
    } else if (samples->scan.count < SIGNAL_SCAN_SAMPLES) {
        signal_scan_extend(&samples->scan, solution);
    } else if (!samples->waveform.u) {
        samples->times = signal_scan_span(&samples->scan);
        return waveform_begin(&samples->waveform, samples->times.count, &ignored);
    } else if (!exact_samples_has_waveform(samples)) {
        waveform_extend(&samples->waveform, solution, samples->times);
    } else {
        energy_extend(&samples->energy[samples->energy[ENERGY_IN].done ? ENERGY_OUT : ENERGY_IN],
                      solution);
    }
    return true;
}

void exact_samples_work(ExactSamples *samples, Needs needs)
{
    const double deadline = clock_seconds() + SLICE;
    do
        samples->failed = !take_sample(samples, needs);
    while (exact_samples_has_work(samples, needs) && clock_seconds() < deadline);
}
