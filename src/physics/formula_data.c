/* Free functions that the user has typed. */
#include "physics/data_kind.h"

#include "formula/expansion.h"
#include "formula/landmarks.h"
#include "formula/structure.h"

#include <math.h>

enum { TO_PSI = -3 }; /* the power of mu that turns phi into psi */

static bool init(Data *data, const DataOptions *options, Error *error)
{
    data->extent = options->outside == OUTSIDE_ZERO ? 1 : INFINITY;
    for (int i = 0; i < FREE_COUNT; i++) {
        FormulaMistake mistake;
        if (!formula_parse(&data->formula[i], options->formula[i], FORMULA_IN_R, &mistake))
            return REJECT(error, NULL, "column %d of a formula: %s", mistake.column, mistake.cause);
    }
    data->ignores_gauge = formula_ignores_gauge(&data->formula[FREE_PHI2]) &&
                          formula_ignores_gauge(&data->formula[FREE_ODD]);
    return true;
}

static Jet free_function(const Data *data, FreeFunction which, double r)
{
    return formula_evaluate(&data->formula[which], data->gauge, r);
}

static void expand(const Data *data, bool at_centre, Series series[FREE_COUNT])
{
    for (int i = 0; i < FREE_COUNT; i++)
        series[i] = at_centre && isfinite(data->extent)
                        ? series_constant(0)
                        : formula_series(&data->formula[i], data->gauge, TO_PSI,
                                         series_term(1, at_centre ? -1 : 1, 0));
}

static size_t landmarks(const Data *data, double radii[FREE_COUNT * MOST_LANDMARKS])
{
    const size_t count = formula_landmarks(&data->formula[FREE_PHI2], data->gauge, radii);
    return count + formula_landmarks(&data->formula[FREE_ODD], data->gauge, radii + count);
}

FieldPoint data_less_head(const Data *data, const SplitSeries series[FREE_COUNT], double r)
{
    Jet part[FREE_COUNT];
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        part[which] =
            formula_less_head(&data->formula[which], data->gauge, TO_PSI, &series[which], r);
    return data_constrained(&data->mode, part[FREE_PHI2], part[FREE_ODD]);
}

const DataKind formula_kind = {2,
                               MAX_L,

                               .init = init,
                               .expand = expand,
                               .landmarks = landmarks,

                               .free_function = free_function};
