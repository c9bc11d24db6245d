/* What a run's unknowns are to be at r = 1, as a boundary condition needs it at every stage.
 *
 * A closed form is evaluated directly. An integral would be too slow for that, and gives no rates.
 * So it is fitted along the line r = 1, where a + b = 2, and the rates are the fit's derivatives.
 */
#pragma once

#include "exact/solution.h"
#include "numerics/lazy_chebyshev.h"

/* The share of the exact solution that is let in is 1, 0, or -1 for the echo alone. A run that
 * leaves out the first terms has to leave them out here too. */
typedef struct {
    const Solution *solution;
    int share;
    bool less_first;
    /* Over b before t = 0, and over a after it. Each goes to 0 on its end of null infinity. */
    LazyChebyshev series[END_COUNT];
} EdgeData;

/* The resolution is that of a LazyChebyshev. The EdgeData must not be moved afterwards. */
void edge_data_init(EdgeData *edge, const Solution *solution, int share, bool less_first,
                    double resolution);

static inline bool edge_data_vanish(const EdgeData *edge)
{
    return edge->share == 0 && !edge->less_first;
}

FieldPoint edge_data_at(EdgeData *edge, double t);
