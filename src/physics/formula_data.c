/* Free functions that the user has typed. */
#include "physics/data.h"

#include <math.h>

static bool init(Data *data, const DataOptions *options, Error *error)
{
    data->extent = options->outside == OUTSIDE_ZERO ? 1 : INFINITY;
    for (int i = 0; i < FREE_COUNT; i++) {
        FormulaMistake mistake;
        if (!formula_parse(&data->formula[i], options->formula[i], FORMULA_IN_R, &mistake))
            return REJECT(error, NULL, "column %d of a formula: %s", mistake.column, mistake.cause);
    }
    return true;
}

static Jet free_function(const Data *data, FreeFunction which, double r)
{
    return formula_evaluate(&data->formula[which], data->gauge, r);
}

const DataKind formula_kind = {2, MAX_L, .typed = true, .init = init,
                               .free_function = free_function};
