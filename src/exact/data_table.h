/* The data f_k = psi_k at t = 0 as piecewise polynomials, with the nodes of Riemann's integral.
 *
 * The table holds f_k/x^2, since null infinity weighs the data by 1/x^2. Its pieces halve towards
 * x = 0, and wherever else the data ask for it. */
#pragma once

#include "exact/integrand.h"
#include "exact/split_data.h"
#include "numerics/piecewise.h"
#include "physics/stand_ins.h"

/* The rules for the pieces between two radii, of which the higher is at most twice the lower. */
typedef struct {
    double low;
    double high;
    size_t first_piece;
    RuleTree rules;
} Octave;

/* Each octave has a tree of its own. So no rule depends on how far the table goes, and the kernel's
 * powers of x vary little under one rule. */
typedef struct {
    GaussRule gauss;
    const Integrand *integrand;
    Piecewise function;
    Octave *octaves; /* ascending */
    size_t octave_count;
    double end; /* beyond this radius the data are not known; it may be infinite */
} DataTable;

/* Covers the data, less their terms below r^from, as far as they go, or up to `reach`. False when
 * memory is short. The table must be zeroed before; call table_free() in either case. */
bool table_init(DataTable *table, const SplitData *split, int from, double reach);
void table_free(DataTable *table);

void table_at(const DataTable *table, double x, double f[FIT_CHANNELS]);

/* Hands the taker rules and parts of pieces that cover the radii from low to high. */
void table_cover(const DataTable *table, double low, double high, const RuleTaker *taker,
                 void *integral);
