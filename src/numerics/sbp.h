/* Coefficients of the summation-by-parts difference operators, for unit spacing. */
#pragma once

enum { SBP_MAX_REACH = 4, SBP_MAX_ROWS = 8, SBP_MAX_COLUMNS = 12 };

/* A derivative and the norm H in which it sums by parts. The right end mirrors the left. */
typedef struct {
    int reach;                          /* of the centred stencil, half the interior order */
    int rows;                           /* boundary rows, and the size of H's corner */
    int columns;                        /* that the boundary rows span */
    const double (*norm)[SBP_MAX_ROWS]; /* the left corner of H */
    double stencil[SBP_MAX_REACH + 1];  /* weights at distance 0, 1, ... to the right */
    double boundary[SBP_MAX_ROWS][SBP_MAX_COLUMNS];
    double edge_slope[SBP_MAX_COLUMNS]; /* second derivatives only: the first row of S */
} SbpTable;
