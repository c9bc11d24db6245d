/* The time steppers: classical RK4, and GSL's embedded Runge-Kutta pairs, which are adaptive. */
#pragma once

#include "numerics/ode.h"

#include <gsl/gsl_odeiv2.h>
#include <stdbool.h>

typedef enum { STEPPER_RK4, STEPPER_RKF45, STEPPER_RKCK, STEPPER_RK8PD, STEPPER_COUNT } StepperType;

extern const char *const stepper_names[STEPPER_COUNT + 1];

static inline bool stepper_is_adaptive(StepperType type)
{
    return type != STEPPER_RK4;
}

enum { STEPPER_ARRAYS = 3 };

/* Start from a zeroed one. */
typedef struct {
    Ode ode;
    double *work[STEPPER_ARRAYS];
    gsl_odeiv2_step *pair; /* NULL for RK4 */
    gsl_odeiv2_control *control;
} Stepper;

/* Allocates the stepper, unless that has been done. The tolerances bound the error of one adaptive
 * step. False when memory is short. */
bool stepper_prepare(Stepper *stepper, const Ode *ode, StepperType type, double relative_tolerance,
                     double absolute_tolerance);
void stepper_free(Stepper *stepper);

/* Touches the work arrays from `begin` up to `end`, so that no step has to wait while the system
 * provides their memory. */
void stepper_warm(const Stepper *stepper, size_t begin, size_t end);

/* Tries one step from `from` to `to` and says whether it was accurate enough; if not, *y stays. It
 * may exchange *y for another array from simd_alloc(). The size to try next is put in *next_size.
 * No stage lies beyond `to`, and nothing carries over between steps. */
bool stepper_step(Stepper *stepper, double from, double to, double **y, double *next_size);
