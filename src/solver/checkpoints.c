#include "solver/checkpoints.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_INTERVAL = 32 };

void state_copy(State *to, const State *from, size_t size)
{
    double *y = memcpy(to->y, from->y, size * sizeof *y);
    *to = *from;
    to->y = y;
}

Checkpoints checkpoints_within(size_t bytes, size_t size)
{
    const size_t capacity = min_size(bytes / (size * sizeof(double)), MOST_CHECKPOINTS);
    return (Checkpoints){.capacity = capacity / 2 * 2, .interval = FIRST_INTERVAL, .size = size};
}

void checkpoints_free(Checkpoints *checkpoints)
{
    for (size_t i = 0; i < checkpoints->capacity; i++)
        free(checkpoints->saved[i].y);
}

/* The dropped states move to the back, where their arrays are used again. */
static void thin_out(Checkpoints *checkpoints)
{
    State *saved = checkpoints->saved;
    checkpoints->count /= 2;
    checkpoints->interval *= 2;
    for (size_t i = 0; i < checkpoints->count; i++) {
        const State dropped = saved[i];
        saved[i] = saved[2 * i];
        saved[2 * i] = dropped;
    }
}

void checkpoints_offer(Checkpoints *checkpoints, const State *state)
{
    if (checkpoints->capacity == 0 || state->steps != checkpoints->count * checkpoints->interval)
        return;
    if (checkpoints->count == checkpoints->capacity)
        thin_out(checkpoints);
    State *slot = &checkpoints->saved[checkpoints->count];
    if (!slot->y)
        slot->y = malloc(checkpoints->size * sizeof *slot->y);
    if (slot->y) {
        state_copy(slot, state, checkpoints->size);
        checkpoints->count++;
    }
}

const State *checkpoints_before(const Checkpoints *checkpoints, double clock)
{
    for (size_t i = checkpoints->count; i-- > 0;)
        if (checkpoints->saved[i].furthest_aim <= clock)
            return &checkpoints->saved[i];
    return NULL;
}
