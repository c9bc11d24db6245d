/* The solution for any data: their first terms in closed form, plus Riemann's integral of the
 * remainder. */
#pragma once

#include "exact/riemann.h"

typedef struct {
    const SplitData *split;
    Riemann riemann;

    /* tables[p] has the data less their terms below r^p. Where there is no term r^p it is left
     * empty, and so it is if the next will do. */
    DataTable tables[FIRST_TERMS + 1];

    /* On null infinity each field gains a constant times b^(k-2) from the data below the tables. */
    double tail[END_COUNT][FIELDS];
} Superposition;

/* False when memory is short. It must be zeroed before; call superposition_free() in either case.
 */
bool superposition_init(Superposition *sum, const SplitData *split, Reach reach);
void superposition_free(Superposition *sum);

/* The table that stands for tables[p]. The first has the data's own details and flaws. */
static inline const DataTable *superposition_table(const Superposition *sum, int p)
{
    while (p < FIRST_TERMS && sum->tables[p].function.count == 0)
        p++;
    return &sum->tables[p];
}

/* The table that serves a point whose data lie within this radius. */
const DataTable *superposition_table_up_to(const Superposition *sum, double radius);

/* Whether the limit of a field on null infinity is computed. It may be finite all the same. */
bool superposition_has_limit(const Superposition *sum, End end, int field);

/* psi_k at a = 1/v and b = -1/u, anywhere off the light cone of the centre, less the first terms
 * below r^from. */
void superposition_at(const Superposition *sum, int from, double a, double b, double psi[FIELDS]);
