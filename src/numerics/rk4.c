/* The classical fourth-order Runge-Kutta method. GSL's rk4 is not this one: it doubles each step to
 * estimate the error, at 11 evaluations.
 *
 *     y1 = y + h/2 f(t, y)      y2 = y + h/2 f(t + h/2, y1)      y3 = y + h f(t + h/2, y2)
 *
 * The usual h/6 (k1 + 2 k2 + 2 k3) is recovered from y1, y2 and y3, so a stage writes one array. */
#include "numerics/simd.h"
#include "numerics/stepper.h"

#include <stdlib.h>

typedef struct {
    Ode ode;
    double *y1;
    double *y2;
    double *y3;
} Rk4;

static void rk4_destroy(void *workspace)
{
    Rk4 *rk4 = workspace;
    simd_free(rk4->y1);
    simd_free(rk4->y2);
    simd_free(rk4->y3);
    free(rk4);
}

static void *rk4_create(const Ode *ode, const StepperOptions *options)
{
    (void)options;
    Rk4 *rk4 = malloc(sizeof *rk4);
    if (!rk4)
        return NULL;
    *rk4 = (Rk4){*ode, simd_alloc(ode->size), simd_alloc(ode->size), simd_alloc(ode->size)};
    if (rk4->y1 && rk4->y2 && rk4->y3)
        return rk4;
    rk4_destroy(rk4);
    return NULL;
}

static bool rk4_step(void *workspace, double from, double to, double **state, double *next_size)
{
    Rk4 *rk4 = workspace;
    double *y = *state;
    const double h = to - from;
    const double middle = from + h / 2;
    const Stage stages[] = {
        {from, y, y, h / 2, NULL, NULL, rk4->y1},
        {middle, rk4->y1, y, h / 2, NULL, NULL, rk4->y2},
        {middle, rk4->y2, y, h, NULL, NULL, rk4->y3},
        {to, rk4->y3, y, h / 6, rk4->y1, rk4->y2, rk4->y1},
    };

    rk4->ode.announce(rk4->ode.system, from, to);

    /* All four stages pass over one tile before the next, so that the tile stays in the cache. Each
     * stage stops a block short of the one before it, whose result it needs that far ahead. */
    const Tiling *tiling = rk4->ode.tiling;
    size_t done[4] = {0};
    for (size_t front = tiling->tile; done[3] < tiling->rows; front += tiling->tile) {
        for (size_t i = 0; i < 4; i++) {
            const size_t end = front <= tiling->last_cut ? front - i * BLOCK : tiling->rows;
            rk4->ode.evaluate(rk4->ode.system, &stages[i], done[i], end);
            done[i] = end;
        }
    }
    *state = rk4->y1;
    rk4->y1 = y;
    *next_size = h;
    return true;
}

static void rk4_warm(void *workspace, size_t begin, size_t end)
{
    const Rk4 *rk4 = workspace;
    simd_touch(rk4->y1, begin, end);
    simd_touch(rk4->y2, begin, end);
    simd_touch(rk4->y3, begin, end);
}

const StepperMethod rk4_method = {rk4_create, rk4_step, rk4_warm, rk4_destroy, false};
