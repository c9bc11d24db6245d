/* The data f_k = psi_k at t = 0 as piecewise polynomials, with the rules for Riemann's integral.
 *
 * The table holds f_k/x^2, since the integral for a point on null infinity weighs the data by
 * 1/x^2. It is cut into octaves of the radius x, because the kernel is made of powers of x. An
 * octave is halved further wherever the data have a detail. */
#pragma once

#include "exact/reach.h"
#include "exact/split_data.h"
#include "numerics/rule_tree.h"
#include "physics/stand_ins.h"

/* The rules for the pieces between two radii, of which the higher is at most twice the lower. Each
 * octave has a tree of its own, so that no rule depends on how far the table goes. */
typedef struct {
    double low;
    double high;
    size_t first_piece;
    RuleTree rules;
} Octave;

typedef struct {
    Piecewise function;
    Octave *octaves; /* ascending */
    size_t octave_count;
    double end; /* beyond this radius the data are not known; it may be infinite */
} DataTable;

/* Tabulates the data less their first terms below r^from. False when memory is short. The table
 * must be zeroed before; call data_table_free() in either case. */
bool data_table_init(DataTable *table, const SplitData *split, int from, Reach reach);
void data_table_free(DataTable *table);

/* f_k itself, in the first five channels. It is 0 outside the table. */
void data_table_at(const DataTable *table, double x, double f[FIT_CHANNELS]);

/* Hands the taker rules and parts of pieces that cover the radii from low to high. */
void data_table_cover(const DataTable *table, double low, double high, const RuleTaker *taker,
                      void *integral);
