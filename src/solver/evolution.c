#include "solver/evolution.h"

#include "solver/timestep.h"

#include <float.h>

/* Beyond this the diagnostics would overflow, so it counts as not finite. */
#define LARGEST_VALUE 1e280
#define SMALLEST_STEP 1e-15

bool evolution_init(Evolution *evolution, const Problem *problem, Error *error)
{
    if (!system_init(&evolution->system, problem, error))
        return false;
    evolution->problem = *problem;
    evolution->size = system_ode(&evolution->system).size;
    evolution->cfl = timestep_cfl(problem, evolution->system.grid.spacing);
    evolution->method = stepper_method(problem->stepper);
    return true;
}

void evolution_free(Evolution *evolution)
{
    if (evolution->stepper)
        evolution->method->destroy(evolution->stepper);
    system_free(&evolution->system);
}

static double courant_step(const Evolution *evolution, double t)
{
    return timestep_size(evolution->problem.gauge, evolution->cfl, evolution->system.grid.spacing,
                         t);
}

bool evolution_start(Evolution *evolution, State *state, Error *error)
{
    *state = (State){.y = state->y, .next_size = courant_step(evolution, 0)};
    if (evolution->stepper)
        return true;
    for (size_t i = 0; i < FIELDS * evolution->system.grid.stride; i++)
        if (fabs(state->y[i]) > evolution->initial_size)
            evolution->initial_size = fabs(state->y[i]);

    /* The tolerance is relative to the data. Those may vanish, and the wave come in later. */
    const double tolerance = evolution->problem.tolerance;
    const double scale =
        evolution->initial_size > DBL_MIN / tolerance ? evolution->initial_size : 1;
    const StepperOptions options = {evolution->problem.stepper, tolerance, tolerance * scale};
    const Ode ode = system_ode(&evolution->system);
    evolution->stepper = evolution->method->create(&ode, &options);
    return evolution->stepper || OUT_OF_MEMORY(error);
}

double evolution_planned_end(const Evolution *evolution, const State *state)
{
    const double size =
        evolution->method->adaptive ? state->next_size : courant_step(evolution, state->t);
    return timestep_end(evolution->problem.gauge, state->t, size);
}

static bool explain_failure(const Evolution *evolution, double t, const char *what, Error *error)
{
    Problem automatic = evolution->problem;
    automatic.cfl = AUTOMATIC;
    const double stable = timestep_cfl(&automatic, evolution->system.grid.spacing);
    if (!evolution->method->adaptive && evolution->cfl > stable)
        return FAIL(error, "%s by t = %s; the likely cause is time.cfl = %g (auto gives %.3g)",
                    what, number_time(t).text, evolution->cfl, stable);
    return FAIL(error, "%s by t = %s; the likely cause is singular or huge data, or a coarse grid",
                what, number_time(t).text);
}

bool evolution_step(Evolution *evolution, State *state, double end, Error *error)
{
    system_begin_step(&evolution->system, state->t);
    while (
        !evolution->method->step(evolution->stepper, state->t, end, &state->y, &state->next_size)) {
        if (state->next_size < SMALLEST_STEP * (1 + state->t))
            return explain_failure(evolution, state->t, "the adaptive step vanished", error);
        end = state->t + state->next_size;
    }
    state->t = end;
    state->steps++;
    return true;
}

bool evolution_check(const Evolution *evolution, const State *state, Error *error)
{
    for (size_t i = 0; i < evolution->size; i++)
        if (!(fabs(state->y[i]) <= LARGEST_VALUE))
            return explain_failure(evolution, state->t, "the fields turned non-finite", error);
    return true;
}
