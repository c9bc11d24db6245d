/* Saved states of a run, in a fixed amount of memory. When it is full, every other state goes and
 * the interval doubles, so the states stay evenly spread however long the run is. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* All that the next step depends on. */
typedef struct {
    double clock;        /* see timestep.h */
    double next_size;    /* of an adaptive step */
    double furthest_aim; /* the latest clock that any step so far has aimed at */
    size_t steps;
    double *y;
} State;

void state_copy(State *to, const State *from, size_t size);

enum { MOST_CHECKPOINTS = 64 };

typedef struct {
    State saved[MOST_CHECKPOINTS];
    size_t count;
    size_t capacity;
    size_t interval; /* in steps */
    size_t size;     /* of a state, in doubles */
} Checkpoints;

Checkpoints checkpoints_within(size_t bytes, size_t size);
void checkpoints_free(Checkpoints *checkpoints);

/* Keeps a copy if one is due. Short of memory it keeps none, which only costs time later. */
void checkpoints_offer(Checkpoints *checkpoints, const State *state);

/* The latest saved state on the way to that clock, or NULL. */
const State *checkpoints_before(const Checkpoints *checkpoints, double clock);
