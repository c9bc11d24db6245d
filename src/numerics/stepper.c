#include "numerics/stepper.h"

const char *const stepper_names[] = {"rk4", "rkf45", "rkck", "rk8pd", NULL};

const StepperMethod *stepper_method(StepperType type)
{
    return type == STEPPER_RK4 ? &rk4_method : &embedded_method;
}
