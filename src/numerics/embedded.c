/* GSL's embedded Runge-Kutta pairs with its step-size control. The step and the control are called
 * directly: GSL's driver keeps state between steps, which would tie a result to the way there. */
#include "numerics/simd.h"
#include "numerics/stepper.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Ode ode;
    gsl_odeiv2_step *step;
    gsl_odeiv2_control *control;
    double *zeros;
    double *trial;
    double *error;
    double step_end;
} Embedded;

static void embedded_destroy(void *workspace)
{
    Embedded *embedded = workspace;
    gsl_odeiv2_step_free(embedded->step);
    gsl_odeiv2_control_free(embedded->control);
    simd_free(embedded->zeros);
    simd_free(embedded->trial);
    simd_free(embedded->error);
    free(embedded);
}

static const gsl_odeiv2_step_type *gsl_type(StepperType type)
{
    switch (type) {
    case STEPPER_RKF45: return gsl_odeiv2_step_rkf45;
    case STEPPER_RKCK: return gsl_odeiv2_step_rkck;
    default: return gsl_odeiv2_step_rk8pd;
    }
}

static void *embedded_create(const Ode *ode, const StepperOptions *options)
{
    Embedded *embedded = malloc(sizeof *embedded);
    if (!embedded)
        return NULL;
    *embedded = (Embedded){
        .ode = *ode,
        .step = gsl_odeiv2_step_alloc(gsl_type(options->type), ode->size),
        .control =
            gsl_odeiv2_control_y_new(options->absolute_tolerance, options->relative_tolerance),
        .zeros = simd_alloc(ode->size),
        .trial = simd_alloc(ode->size),
        .error = simd_alloc(ode->size),
    };
    if (embedded->step && embedded->control && embedded->zeros && embedded->trial &&
        embedded->error)
        return embedded;
    embedded_destroy(embedded);
    return NULL;
}

static int derivative(double t, const double y[], double rate[], void *workspace)
{
    const Embedded *embedded = workspace;
    /* t + h can round to just above the end of the step, where the system may be singular. */
    const Stage stage = {fmin(t, embedded->step_end), y, embedded->zeros, 1, NULL, NULL, rate};
    memset(rate, 0, embedded->ode.size * sizeof *rate); /* the system skips its padding */
    embedded->ode.evaluate(embedded->ode.system, &stage, 0, embedded->ode.tiling->rows);
    return GSL_SUCCESS;
}

static bool embedded_step(void *workspace, double from, double to, double **y, double *next_size)
{
    Embedded *embedded = workspace;
    const gsl_odeiv2_system system = {derivative, NULL, embedded->ode.size, embedded};
    double *trial = embedded->trial;
    memcpy(trial, *y, embedded->ode.size * sizeof *trial);
    embedded->step_end = to;
    *next_size = to - from;
    gsl_odeiv2_step_apply(embedded->step, from, to - from, trial, embedded->error, NULL, NULL,
                          &system);
    if (gsl_odeiv2_control_hadjust(embedded->control, embedded->step, trial, embedded->error,
                                   embedded->zeros, next_size) == GSL_ODEIV_HADJ_DEC)
        return false;
    embedded->trial = *y;
    *y = trial;
    return true;
}

/* GSL's own arrays cannot be touched from here. */
static void embedded_warm(void *workspace, size_t begin, size_t end)
{
    const Embedded *embedded = workspace;
    simd_touch(embedded->trial, begin, end);
    simd_touch(embedded->error, begin, end);
}

const StepperMethod embedded_method = {embedded_create, embedded_step, embedded_warm,
                                       embedded_destroy, true};
