/* The data f_k = psi_k at t = 0 as piecewise polynomials, with the nodes of Riemann's integral.
 *
 * The table holds f_k/x^2, since null infinity weighs the data by 1/x^2. Its pieces halve towards
 * x = 0, and wherever else the data ask for it. */
#pragma once

#include "exact/integrand.h"
#include "exact/split_data.h"
#include "numerics/piecewise.h"
#include "physics/stand_ins.h"

typedef struct {
    GaussRule gauss;
    const Integrand *integrand;
    Piecewise function;
    Nodes *nodes; /* of each piece */
    double end;   /* beyond this radius the data are not known; it may be infinite */
} DataTable;

/* Covers the data, less their terms below r^from, as far as they go, or up to `reach`. False when
 * memory is short. The table must be zeroed before; call table_free() in either case. */
bool table_init(DataTable *table, const SplitData *split, int from, double reach);
void table_free(DataTable *table);

void table_at(const DataTable *table, double x, double f[FIT_CHANNELS]);
