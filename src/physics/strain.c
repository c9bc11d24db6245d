#include "physics/strain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void strain_free(Strain *strain)
{
    for (End end = 0; end < END_COUNT; end++)
        piecewise_free(&strain->sides[end].table);
    free(strain->formula);
}

const StrainSide *strain_at(const Strain *strain, double u, double value[FIT_CHANNELS])
{
    const StrainSide *side = &strain->sides[u < 0 ? END_PAST : END_FUTURE];
    if (fabs(u) <= side->end)
        fit_at(&side->table.pieces[piecewise_find(&side->table, fabs(u))].fit, fabs(u), value);
    else
        memset(value, 0, FIT_CHANNELS * sizeof *value);
    return side;
}
