#include "numerics/stepper.h"

#include "numerics/simd.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

const char *const stepper_names[] = {"rk4", "rkf45", "rkck", "rk8pd", NULL};

/* Every step leaves its result in the first work array. An embedded pair uses the other two for its
 * error, and as a constant vector of zeros. */
enum { RESULT, STEP_ERROR, ZEROS };

bool stepper_prepare(Stepper *stepper, const Ode *ode, StepperType type, double relative_tolerance,
                     double absolute_tolerance)
{
    if (stepper->work[RESULT])
        return true;
    stepper->ode = *ode;
    bool ready = true;
    if (stepper_is_adaptive(type)) {
        const gsl_odeiv2_step_type *const pairs[] = {[STEPPER_RKF45] = gsl_odeiv2_step_rkf45,
                                                     [STEPPER_RKCK] = gsl_odeiv2_step_rkck,
                                                     [STEPPER_RK8PD] = gsl_odeiv2_step_rk8pd};
        stepper->pair = gsl_odeiv2_step_alloc(pairs[type], ode->size);
        stepper->control = gsl_odeiv2_control_y_new(absolute_tolerance, relative_tolerance);
        ready = stepper->pair && stepper->control;
    }
    for (int i = 0; i < STEPPER_ARRAYS && ready; i++) {
        stepper->work[i] = simd_alloc(ode->size);
        ready = stepper->work[i] != NULL;
    }
    if (!ready)
        stepper_free(stepper);
    return ready;
}

void stepper_free(Stepper *stepper)
{
    for (int i = 0; i < STEPPER_ARRAYS; i++)
        simd_free(stepper->work[i]);
    gsl_odeiv2_step_free(stepper->pair);
    gsl_odeiv2_control_free(stepper->control);
    *stepper = (Stepper){0};
}

/* An embedded pair only reads its array of zeros, so that one is left out. GSL's own arrays cannot
 * be touched from here. */
void stepper_warm(const Stepper *stepper, size_t begin, size_t end)
{
    for (int i = 0; i < (stepper->pair ? ZEROS : STEPPER_ARRAYS); i++)
        simd_touch(stepper->work[i], begin, end);
}

/* The classical fourth-order Runge-Kutta method. GSL's rk4 is not this one: it doubles each step to
 * estimate the error, at 11 evaluations.
 *
 *     y1 = y + h/2 f(t, y)      y2 = y + h/2 f(t + h/2, y1)      y3 = y + h f(t + h/2, y2)
 *
 * The usual h/6 (k1 + 2 k2 + 2 k3) is recovered from y1, y2 and y3, so a stage writes one array. */
static void step_rk4(const Stepper *stepper, double from, double to, const double *y)
{
    double *y1 = stepper->work[0];
    double *y2 = stepper->work[1];
    double *y3 = stepper->work[2];
    const double h = to - from;
    const double middle = from + h / 2;
    const Stage stages[] = {
        {from, y, y, h / 2, NULL, NULL, y1},
        {middle, y1, y, h / 2, NULL, NULL, y2},
        {middle, y2, y, h, NULL, NULL, y3},
        {to, y3, y, h / 6, y1, y2, stepper->work[RESULT]},
    };
    const Ode *ode = &stepper->ode;
    ode->announce(ode->system, from, to);

    /* All four stages pass over one tile before the next, so that the tile stays in the cache. Each
     * stage stops a block short of the one before it, whose result it needs that far ahead. */
    const Tiling *tiling = ode->tiling;
    size_t done[4] = {0};
    for (size_t front = tiling->tile; done[3] < tiling->rows; front += tiling->tile) {
        for (size_t i = 0; i < 4; i++) {
            const size_t end = front <= tiling->last_cut ? front - i * BLOCK : tiling->rows;
            ode->evaluate(ode->system, &stages[i], done[i], end);
            done[i] = end;
        }
    }
}

typedef struct {
    const Stepper *stepper;
    double to;
} EmbeddedStep;

/* The right-hand side, in the form that GSL calls. */
static int rate_of(double t, const double y[], double rate[], void *context)
{
    const EmbeddedStep *step = context;
    const Ode *ode = &step->stepper->ode;
    /* t + h can round to just above the end of the step, where the system may be singular. */
    const Stage stage = {fmin(t, step->to), y, step->stepper->work[ZEROS], 1, NULL, NULL, rate};
    memset(rate, 0, ode->size * sizeof *rate); /* the system skips its padding */
    ode->evaluate(ode->system, &stage, 0, ode->tiling->rows);
    return GSL_SUCCESS;
}

/* GSL's step and control are called directly. Its driver keeps state between steps, which would
 * make a result depend on the steps that came before. */
static bool step_embedded(const Stepper *stepper, double from, double to, const double *y,
                          double *next_size)
{
    double *const *work = stepper->work;
    EmbeddedStep step = {stepper, to};
    const gsl_odeiv2_system system = {rate_of, NULL, stepper->ode.size, &step};
    memcpy(work[RESULT], y, stepper->ode.size * sizeof *y);
    gsl_odeiv2_step_apply(stepper->pair, from, to - from, work[RESULT], work[STEP_ERROR], NULL,
                          NULL, &system);
    return gsl_odeiv2_control_hadjust(stepper->control, stepper->pair, work[RESULT],
                                      work[STEP_ERROR], work[ZEROS],
                                      next_size) != GSL_ODEIV_HADJ_DEC;
}

bool stepper_step(Stepper *stepper, double from, double to, double **y, double *next_size)
{
    double *before = *y;
    *next_size = to - from;
    if (!stepper->pair)
        step_rk4(stepper, from, to, before);
    else if (!step_embedded(stepper, from, to, before, next_size))
        return false;
    *y = stepper->work[RESULT];
    stepper->work[RESULT] = before;
    return true;
}
