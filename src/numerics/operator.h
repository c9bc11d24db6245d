/* The ways to take derivatives on a grid, with all that depends on the choice. */
#pragma once

#include "numerics/sbp.h"

#include <stdbool.h>

typedef enum {
    OPERATOR_DIAG2,
    OPERATOR_DIAG4,
    OPERATOR_DIAG6,
    OPERATOR_DIAG8,
    OPERATOR_FULL4,
    OPERATOR_FULL6,
    OPERATOR_RESTRICTED4,
    OPERATOR_RESTRICTED4_OPT,
    OPERATOR_LOBATTO,
    OPERATOR_COUNT
} Operator;

extern const char *const operator_names[OPERATOR_COUNT + 1];

typedef struct {
    const SbpTable *first; /* both NULL for spectral collocation */
    const SbpTable *second;
    /* A Courant number for low l: well inside RK4's stability limit, and small enough that the
     * error in time stays near or below that in space. */
    double cfl;
    int rate;          /* of convergence away from the ends; 0 where it is no power of N */
    bool grows_moving; /* with it the wave system is unstable on the moving grid */
} OperatorTraits;

extern const OperatorTraits operators[OPERATOR_COUNT];

static inline bool operator_is_spectral(Operator type)
{
    return !operators[type].first;
}
