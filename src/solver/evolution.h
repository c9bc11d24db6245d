/* A system together with its stepper: takes a state one step further. */
#pragma once

#include "solver/checkpoints.h"
#include "solver/system.h"

typedef struct {
    Problem problem;
    System system;
    size_t size; /* of a state, in doubles */
    double cfl;
    double initial_size; /* the largest field value at t = 0 */
    const StepperMethod *method;
    void *stepper;
} Evolution;

/* The evolution must be zeroed before. Call evolution_free() in either case. */
bool evolution_init(Evolution *evolution, const Problem *problem, Error *error);
void evolution_free(Evolution *evolution);

/* Makes `state`, whose y holds the initial data, the state at t = 0. */
bool evolution_start(Evolution *evolution, State *state, Error *error);

/* Where the next step from `state` would end. */
double evolution_planned_end(const Evolution *evolution, const State *state);

/* Steps to `end`, or less far if an adaptive method has to. */
bool evolution_step(Evolution *evolution, State *state, double end, Error *error);

/* Fails, with the likely cause, on a state that is no longer finite. */
bool evolution_check(const Evolution *evolution, const State *state, Error *error);
