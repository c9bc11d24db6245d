/* The loop over the grid that both right-hand sides share. The including file defines
 * equations_at() for LANES points. It is inlined once for each stencil width and for the moving
 * grid, so that its tests on `reach` and `moving` cost nothing. */
#pragma once

#include "base/array.h"
#include "solver/coefficients.h"

KERNEL void equations_at(const Equations *equations, const Grid *grid, const Stage *stage, size_t i,
                         int reach, bool moving);

KERNEL Coefficients coefficients_at(const Equations *equations, const Grid *grid,
                                    const Stage *stage, size_t i, bool moving)
{
    return moving ? moving_coefficients(equations, grid, i)
                  : resting_coefficients(equations, stage->t, i);
}

/* 1/x for the coefficient of a time derivative. It vanishes only at I+, where the equation reads
 * 0/0; see take_limit() in system.c. */
KERNEL Lanes invert_leading(Lanes x, int reach)
{
    return reach == DENSE ? if_positive(x, 1 / x, broadcast(0)) : 1 / x;
}

KERNEL void sweep_stage(const Equations *equations, Stage stage, size_t begin, size_t end,
                        int reach)
{
    /* No store can alias these copies, so they stay in registers. */
    const Equations local = *equations;
    const Grid grid = *equations->grid;
    if (local.moving)
        for (size_t i = begin; i < end; i += LANES)
            equations_at(&local, &grid, &stage, i, reach, true);
    else
        for (size_t i = begin; i < end; i += LANES)
            equations_at(&local, &grid, &stage, i, reach, false);
}

/* All but RK4's closing stage get a loop that is known to have nothing to add. */
KERNEL void sweep_rows(const Equations *equations, const Stage *stage, size_t begin, size_t end,
                       int reach)
{
    const Stage plain = {stage->t, stage->y, stage->base, stage->scale, NULL, NULL, stage->out};
    if (reach != DENSE && !stage->first)
        sweep_stage(equations, plain, begin, end, reach);
    else
        sweep_stage(equations, *stage, begin, end, reach);
}

KERNEL void sweep(const Equations *equations, const Stage *stage, size_t begin, size_t end)
{
    const BlockLayout *layout = &equations->grid->d1.layout;
    while (begin < end) {
        const bool head = begin < layout->stencil_begin;
        const bool tail = begin >= layout->stencil_end;
        const size_t stop =
            tail ? end : min_size(end, head ? layout->stencil_begin : layout->stencil_end);
        switch (head || tail ? DENSE : layout->reach) {
        case DENSE: sweep_rows(equations, stage, begin, stop, DENSE); break;
        case 1: sweep_rows(equations, stage, begin, stop, 1); break;
        case 2: sweep_rows(equations, stage, begin, stop, 2); break;
        case 3: sweep_rows(equations, stage, begin, stop, 3); break;
        default: sweep_rows(equations, stage, begin, stop, 4); break;
        }
        begin = stop;
    }
}
