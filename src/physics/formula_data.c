/* Free functions that the user has typed. */
#include "physics/data.h"

#include "formula/expansion.h"
#include "formula/landmarks.h"
#include "formula/structure.h"

#include <math.h>

enum { TO_PSI = -3 }; /* the power of mu that turns phi into psi */

static bool init(Data *data, const DataOptions *options, Error *error)
{
    data->extent = options->outside == OUTSIDE_ZERO ? 1 : INFINITY;
    data->ignores_gauge = true;
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        Formula *formula = &data->formula[which];
        FormulaMistake mistake;
        if (!formula_parse(formula, options->formula[which], FORMULA_IN_R, &mistake))
            return REJECT(error, NULL, "column %d of a formula: %s", mistake.column, mistake.cause);

        data->ignores_gauge = data->ignores_gauge && formula_ignores_gauge(formula);
        data->landmark_count +=
            formula_landmarks(formula, data->gauge, data->landmarks + data->landmark_count);
        const Kink kink = formula_kink(formula, data->gauge, data->extent);
        if (kink.order < data->kink.order)
            data->kink = kink;
        data->at_cylinder[which] =
            formula_series(formula, data->gauge, TO_PSI, series_term(1, 1, 0));
        if (isinf(data->extent))
            data->at_centre[which] =
                formula_series(formula, data->gauge, TO_PSI, series_term(1, -1, 0));
    }
    return true;
}

static Jet free_function(const Data *data, FreeFunction which, double r)
{
    return formula_evaluate(&data->formula[which], data->gauge, r);
}

FieldPoint data_less_head(const Data *data, const SplitSeries series[FREE_COUNT], double r)
{
    Jet part[FREE_COUNT];
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        part[which] =
            formula_less_head(&data->formula[which], data->gauge, TO_PSI, &series[which], r);
    return spin2_constrained(&data->mode, part[FREE_PHI2], part[FREE_ODD]);
}

const DataKind formula_kind = {2, MAX_L, init, .free_function = free_function};
