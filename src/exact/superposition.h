/* The solution for any data: their first terms in closed form, plus Riemann's integral of the
 * remainder.
 *
 * The integral alone would do in exact arithmetic. But towards null infinity its kernel for psi_k
 * grows like 1/x^(k-1) at small x, so that the terms r^0, r^1 and r^2 of the data give huge
 * contributions which cancel. These "first terms" are therefore taken out of the data, and their
 * own solutions are added (see first_terms.h).
 *
 * That has a price towards the centre. There the data are small, while the first terms grow with r,
 * so now it is the two parts that cancel. Hence there are several tables, and a point takes
 *
 *  1. the data less all first terms, as long as these stay small out to its far radius;
 *  2. otherwise the whole data;
 *  3. but if it is also close to null infinity, for psi_2, psi_3 and psi_4 the data less just those
 *     terms that would cancel in that field. */
#pragma once

#include "exact/riemann.h"

typedef struct {
    const SplitData *split;
    Riemann riemann;

    /* tables[p] holds the data less their terms below r^p. It is left empty if the data have no
     * term r^p, since the next table is then the same, or if no point within reach needs it. */
    DataTable tables[FIRST_TERMS + 1];

    /* What the data below TABLE_START add on null infinity: psi_k gains tail[k] b^(k-2) on the
     * future end, and likewise on the past end with time reflected. */
    double tail[END_COUNT][FIELDS];
} Superposition;

/* False when memory is short. The sum must be zeroed before; call superposition_free() in either
 * case. */
bool superposition_init(Superposition *sum, const SplitData *split, Reach reach);
void superposition_free(Superposition *sum);

/* tables[p], or the next one if that was left empty. */
static inline const DataTable *superposition_table(const Superposition *sum, int p)
{
    while (p < FIRST_TERMS && sum->tables[p].function.count == 0)
        p++;
    return &sum->tables[p];
}

/* The table that serves a point whose data lie within this radius. */
const DataTable *superposition_table_up_to(const Superposition *sum, double radius);

/* psi_k at a = 1/v and b = -1/u, anywhere off the light cone of the centre, less the first terms
 * below r^from. */
void superposition_at(const Superposition *sum, int from, double a, double b, double psi[FIELDS]);

/* Time reflection swaps psi_k with psi_(4-k). This gives the field that behaves at this end of null
 * infinity as psi_k does at the future end. */
static inline int field_at_end(End end, int k)
{
    return end == END_FUTURE ? k : FIELDS - 1 - k;
}
