/* To seek a time, a run goes through these phases. Any that is long does one slice of its work and
 * returns RUN_BUSY, so that the viewer can answer keys in between.
 *
 *  1. choose_start() goes back to a checkpoint, or else start() sets the initial data.
 *  2. march() takes the steps of the sequence.
 *  3. step_aside() reaches the time itself, on a copy of the state.
 *  4. measure() fills the snapshot. */
#include "solver/run.h"

#include "base/array.h"

#include <stdlib.h>

enum {
    SLICE_POINT_STEPS = 50000, /* a slice of stepping: the points times the steps */
    SLICE_POINTS = 1024,       /* a slice where each point takes a closed form or a formula */
    SLICE_DOUBLES = 1 << 16,   /* a slice of touching fresh memory */
    STEPS_BETWEEN_CHECKS = 32,
};

#define CLOCK_ROUNDING 1e-13 /* of a time near 1, after many steps have been added up */

static bool allocate(Run *run, size_t checkpoint_bytes, Error *error)
{
    const size_t size = run->evolution.size;
    run->last_good_time = run->evolution.stepping.start;
    run->checkpoints = checkpoints_within(checkpoint_bytes, size);
    run->state.y = simd_alloc(size);
    run->side.y = simd_alloc(size);
    return (run->state.y && run->side.y &&
            scri_log_init(&run->scri, run_solution(run), run->evolution.problem.intervals) &&
            snapshot_init(&run->snapshot, &run->evolution.system.grid)) ||
           OUT_OF_MEMORY(error);
}

Run *run_create(const Solution *solution, const Problem *problem, size_t checkpoint_bytes,
                Error *error)
{
    Run *run = allocate_zeroed(sizeof *run, error);
    if (run && evolution_init(&run->evolution, problem, solution, error) &&
        allocate(run, checkpoint_bytes, error))
        return run;
    run_destroy(run);
    return NULL;
}

void run_destroy(Run *run)
{
    if (!run)
        return;
    checkpoints_free(&run->checkpoints);
    free(run->scri.points);
    snapshot_free(&run->snapshot);
    evolution_free(&run->evolution);
    simd_free(run->state.y);
    simd_free(run->side.y);
    free(run);
}

static bool check(Run *run, const State *state, Error *error)
{
    if (!evolution_check(&run->evolution, state, error))
        return false;
    run->last_good_time = fmax(run->last_good_time, evolution_time(&run->evolution, state));
    return true;
}

/* Goes to the latest known state on the way to that clock. Without one, the run starts anew. */
static void choose_start(Run *run, double clock)
{
    const size_t points = run->snapshot.points;
    if (run->points_started == points && run->state.furthest_aim > clock)
        run->points_started = 0;
    const State *saved = checkpoints_before(&run->checkpoints, clock);
    if (saved && (run->points_started < points || saved->steps > run->state.steps)) {
        state_copy(&run->state, saved, run->evolution.size);
        run->points_started = points;
    }
}

static RunProgress start(Run *run, Error *error)
{
    const size_t points = run->snapshot.points;
    if (run->points_started == points)
        return RUN_ARRIVED;
    const size_t begin = run->points_started;
    run->points_started = min_size(begin + SLICE_POINTS, points);
    const Stepping *stepping = &run->evolution.stepping;
    run->state = (State){.clock = stepping_clock(stepping, stepping->start), .y = run->state.y};
    system_initial_data(&run->evolution.system, stepping->start, run->state.y, begin,
                        run->points_started);
    if (run->points_started < points)
        return RUN_BUSY;
    if (!evolution_start(&run->evolution, &run->state, error) || !check(run, &run->state, error))
        return RUN_FAILED;
    checkpoints_offer(&run->checkpoints, &run->state);
    return RUN_ARRIVED;
}

/* On the finest grids, a first step that met fresh pages would outlast several frames. */
static RunProgress warm_up(Run *run)
{
    const Evolution *evolution = &run->evolution;
    const size_t begin = run->warmed;
    run->warmed = min_size(begin + SLICE_DOUBLES, evolution->size);
    stepper_warm(&evolution->stepper, begin, run->warmed);
    simd_touch(run->side.y, begin, run->warmed);
    return run->warmed < evolution->size ? RUN_BUSY : RUN_ARRIVED;
}

/* Takes the steps of the sequence that end by that clock. */
static RunProgress march(Run *run, double clock, Error *error)
{
    Evolution *evolution = &run->evolution;
    State *state = &run->state;
    for (size_t work = 0; work < SLICE_POINT_STEPS; work += run->snapshot.points) {
        const double end = evolution_planned_end(evolution, state);
        if (end > clock)
            return RUN_ARRIVED;
        state->furthest_aim = fmax(state->furthest_aim, end);
        if (!evolution_step(evolution, state, end, error))
            return RUN_FAILED;
        scri_log_note(&run->scri, &evolution->system, state->clock, state->y);
        if (state->steps % STEPS_BETWEEN_CHECKS == 0) {
            if (!check(run, state, error))
                return RUN_FAILED;
            checkpoints_offer(&run->checkpoints, state);
        }
    }
    return RUN_BUSY;
}

static RunProgress step_aside(Run *run, double clock, Error *error)
{
    State *subject = &run->state;
    if (subject->clock < clock) {
        subject = &run->side;
        state_copy(subject, &run->state, run->evolution.size);
        while (subject->clock < clock)
            if (!evolution_step(&run->evolution, subject, clock, error))
                return RUN_FAILED;
    }
    if (!check(run, subject, error))
        return RUN_FAILED;
    run->subject = subject;
    run->snapshot.steps = subject->steps;
    run->points_measured = 0;
    return RUN_ARRIVED;
}

static RunProgress evolve(Run *run, double t, Error *error)
{
    const double first = run->evolution.stepping.start;
    const double clock = stepping_clock(&run->evolution.stepping, fmax(t, first));
    run->subject = NULL;
    run->snapshot.t = t;
    choose_start(run, clock);
    RunProgress progress = start(run, error);
    if (progress == RUN_ARRIVED && t > first)
        progress = warm_up(run);
    const unsigned long mode = simd_flush_subnormals();
    if (progress == RUN_ARRIVED)
        progress = march(run, clock, error);
    if (progress == RUN_ARRIVED)
        progress = step_aside(run, clock, error);
    simd_restore_mode(mode);
    if (progress == RUN_FAILED)
        run->points_started = 0;
    return progress;
}

static RunProgress measure(Run *run)
{
    Snapshot *snapshot = &run->snapshot;
    const size_t begin = run->points_measured;
    if (begin == snapshot->points)
        return RUN_ARRIVED;
    run->points_measured = min_size(begin + SLICE_POINTS, snapshot->points);
    snapshot_fill(snapshot, &run->evolution.system,
                  snapshot->t < run->evolution.stepping.start ? NULL : run->subject->y, begin,
                  run->points_measured);
    return run->points_measured < snapshot->points ? RUN_BUSY : RUN_ARRIVED;
}

RunProgress run_seek(Run *run, double t, Error *error)
{
    const RunProgress progress =
        run->subject && run->snapshot.t == t ? RUN_ARRIVED : evolve(run, t, error);
    return progress == RUN_ARRIVED ? measure(run) : progress;
}

double run_time(const Run *run)
{
    return evolution_time(&run->evolution, &run->state);
}

/* A step that ends within rounding of t is passed over. The steps only approach t = 1 + n, where
 * null infinity meets r = 1, so the search must not ask for more. */
double run_next_step(const Run *run, double t)
{
    State next = run->state;
    do
        next.clock = evolution_planned_end(&run->evolution, &next);
    while (evolution_time(&run->evolution, &next) <
           fmin(t + CLOCK_ROUNDING, 1 + run->evolution.problem.gauge));
    return evolution_time(&run->evolution, &next);
}

bool run_reach(Run *run, double t, Error *error)
{
    RunProgress progress = RUN_BUSY;
    while (progress == RUN_BUSY)
        progress = run_seek(run, t, error);
    return progress == RUN_ARRIVED;
}
