/* Time steppers behind one interface: classical RK4 and GSL's embedded Runge-Kutta pairs. */
#pragma once

#include "numerics/ode.h"

#include <stdbool.h>

typedef enum { STEPPER_RK4, STEPPER_RKF45, STEPPER_RKCK, STEPPER_RK8PD, STEPPER_COUNT } StepperType;

extern const char *const stepper_names[STEPPER_COUNT + 1];

typedef struct {
    StepperType type;
    double relative_tolerance; /* of the error of one step, for the adaptive types */
    double absolute_tolerance;
} StepperOptions;

typedef struct {
    /* NULL when memory is short. */
    void *(*create)(const Ode *ode, const StepperOptions *options);
    /* Tries one step from `from` to `to` and says whether it was accurate enough; if not, *y stays.
     * It may exchange *y for another array from simd_alloc(). An adaptive method puts the size to
     * try next in *next_size. No stage lies beyond `to`, and nothing carries over between steps. */
    bool (*step)(void *workspace, double from, double to, double **y, double *next_size);
    /* Touches its arrays from `begin` up to `end`, so that no step has to wait while the system
     * provides their memory. */
    void (*warm)(void *workspace, size_t begin, size_t end);
    void (*destroy)(void *workspace);
    bool adaptive;
} StepperMethod;

extern const StepperMethod rk4_method;
extern const StepperMethod embedded_method;

const StepperMethod *stepper_method(StepperType type);
