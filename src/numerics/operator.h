/* The ways to take derivatives on a grid, with all that depends on the choice. */
#pragma once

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

enum { SBP_MAX_REACH = 4, SBP_MAX_ROWS = 8, SBP_MAX_COLUMNS = 12 };

/* Difference operators D1 and D2 for unit spacing, with the norm H in which they sum by parts. The
 * table holds the left end of each matrix, and the right end mirrors it. */
typedef struct {
    int reach; /* of the centred stencils, half the interior order */
    int rows;  /* boundary rows, and the size of H's corner */
    double norm[SBP_MAX_ROWS][SBP_MAX_ROWS];
    double d1_stencil[SBP_MAX_REACH + 1]; /* weights at distance 0, 1, ... to the right */
    double d1[SBP_MAX_ROWS][SBP_MAX_COLUMNS];
    double d2_stencil[SBP_MAX_REACH + 1];
    double d2[SBP_MAX_ROWS][SBP_MAX_COLUMNS];
    double edge_slope[SBP_MAX_COLUMNS]; /* the first row of S (grid.h) */
} SbpTable;

typedef struct {
    /* The tables that give D1 and D2. Both are NULL for spectral collocation. */
    const SbpTable *first;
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
