#include "solver/problem.h"

#include <string.h>

const char *const boundary_names[] = {"robin", "neumann", "sommerfeld", NULL};
const char *const source_names[] = {"auto", "exact", "first-order", "zero", NULL};

#define HORIZONTAL_END 0.999
#define HORIZONTAL_LATEST 0.999999

static bool data_equal(const DataOptions *a, const DataOptions *b)
{
    return a->type == b->type && a->bump_end == b->bump_end && a->outside == b->outside &&
           a->pulse.center == b->pulse.center && a->pulse.width == b->pulse.width &&
           a->pulse.direction == b->pulse.direction &&
           strcmp(a->formula[FREE_PHI2], b->formula[FREE_PHI2]) == 0 &&
           strcmp(a->formula[FREE_ODD], b->formula[FREE_ODD]) == 0;
}

bool problem_equal(const Problem *a, const Problem *b)
{
    return a->gauge == b->gauge && a->l == b->l && a->order == b->order &&
           data_equal(&a->data, &b->data) && a->boundary == b->boundary && a->source == b->source &&
           a->intervals == b->intervals && a->operator_type == b->operator_type &&
           a->stepper == b->stepper && (a->cfl == b->cfl || (isnan(a->cfl) && isnan(b->cfl))) &&
           a->tolerance == b->tolerance;
}

Source problem_source(const Problem *problem)
{
    if (problem->source != SOURCE_AUTO)
        return problem->source;
    return data_has_closed_form(problem->data.type) ? SOURCE_EXACT : SOURCE_FIRST_ORDER;
}

double problem_end(const Problem *problem, double requested)
{
    if (!isnan(requested))
        return requested;
    return problem->gauge == GAUGE_HORIZONTAL ? HORIZONTAL_END : 1;
}

double problem_latest_time(const Problem *problem)
{
    if (problem->gauge == GAUGE_HORIZONTAL)
        return HORIZONTAL_LATEST;
    if (problem->order == 2)
        return 1;
    /* Rounded, so that the time that a message prints is one that is accepted. */
    return round(1e9 * gauge_scri_time(problem->gauge, 0.99)) / 1e9;
}

const char *problem_latest_reason(const Problem *problem)
{
    if (problem->gauge == GAUGE_HORIZONTAL)
        return "in the horizontal gauge the wave speed is infinite at t = 1";
    if (problem->order == 2)
        return "past I+ the 2nd-order scheme is unstable; order 1 goes on";
    return "soon after, null infinity meets the outer boundary";
}

bool problem_reaches_scri(const Problem *problem, double end)
{
    return problem->gauge == GAUGE_HORIZONTAL ? end >= HORIZONTAL_END : end > 1;
}
