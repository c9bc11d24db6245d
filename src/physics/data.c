#include "physics/data.h"
#include "physics/wave.h"

#include <math.h>
#include <string.h>

const char *const data_names[] = {"bump",    "regular", "logarithmic", "pulse",
                                  "formula", "wave",    NULL};

const DataKind *const data_kinds[DATA_COUNT] = {&bump_kind,  &regular_kind, &logarithmic_kind,
                                                &pulse_kind, &formula_kind, &wave_kind};

bool data_take_l(DataType type, int l)
{
    return l >= data_kinds[type]->lowest_l && l <= data_kinds[type]->highest_l;
}

bool data_have_closed_form(DataType type)
{
    return data_kinds[type]->closed_form != NULL;
}

bool data_are_typed(DataType type)
{
    return type == DATA_FORMULA;
}

bool data_are_solution(DataType type)
{
    return data_kinds[type]->free_function == NULL;
}

bool data_init(Data *data, const DataOptions *options, int l, double gauge, Error *error)
{
    memset(data, 0, sizeof *data); /* an initialiser would put a large copy on the stack */
    data->type = options->type;
    data->kind = data_kinds[options->type];
    data->mode = mode_of(l);
    data->gauge = gauge;
    data->place = options->place;
    data->extent = INFINITY;
    data->peak = 1;
    data->ignores_gauge = data_are_solution(data->type);
    data->kink = (Kink){false, INFINITY, NAN};
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        data->at_cylinder[which] = data->at_centre[which] = series_constant(0);
    if (!data->kind->init(data, options, error))
        return false;
    for (FreeFunction which = 0; which < FREE_COUNT; which++) {
        data->at_cylinder[which] = series_unscaled(data->at_cylinder[which]);
        data->at_centre[which] = series_unscaled(data->at_centre[which]);
    }
    return true;
}

void data_free(Data *data)
{
    wave_destroy(data->wave);
}

FieldPoint data_as_phi(const Data *data, FieldPoint point, double r)
{
    const double mu = gauge_at(data->gauge, r).mu;
    const double cube = mu * mu * mu;
    for (int k = 0; k < FIELDS; k++) {
        point.phi[k] *= cube;
        point.rate[k] *= cube * mu;
    }
    return point;
}

FieldPoint data_exact(const Data *data, double t, double r)
{
    const double mu = gauge_at(data->gauge, r).mu;
    const double s = fabs(mu * t) > 1 - GAUGE_ROUNDING ? copysign(1, t) : mu * t;
    return data_as_phi(data, data->kind->closed_form(data, 1 - s, 1 + s, r), r);
}

FieldPoint data_psi(const Data *data, double r)
{
    if (data->kind->closed_form)
        return data->kind->closed_form(data, 1, 1, r);
    if (data->kind->psi)
        return data->kind->psi(data, r);
    const Jet inverse_mu = jet_combine(1, jet_constant(1), data->gauge, jet_radius(r));
    const Jet unscale = jet_multiply(inverse_mu, jet_multiply(inverse_mu, inverse_mu));
    return spin2_constrained(&data->mode,
                             jet_multiply(unscale, data->kind->free_function(data, FREE_PHI2, r)),
                             jet_multiply(unscale, data->kind->free_function(data, FREE_ODD, r)));
}

FieldPoint data_initial(const Data *data, double r)
{
    return data_as_phi(data, data_psi(data, r), r);
}
