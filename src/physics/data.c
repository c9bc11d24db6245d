#include "physics/data_kind.h"
#include "physics/wave.h"

#include <math.h>
#include <string.h>

const char *const data_names[] = {"bump",    "regular", "logarithmic", "pulse",
                                  "formula", "wave",    NULL};

static const DataKind *const kinds[DATA_COUNT] = {&bump_kind,  &regular_kind, &logarithmic_kind,
                                                  &pulse_kind, &formula_kind, &wave_kind};

int data_lowest_l(DataType type)
{
    return kinds[type]->lowest_l;
}

int data_highest_l(DataType type)
{
    return kinds[type]->highest_l;
}

bool data_take_l(DataType type, int l)
{
    return l >= data_lowest_l(type) && l <= data_highest_l(type);
}

bool data_have_closed_form(DataType type)
{
    return kinds[type]->closed_form != NULL;
}

bool data_are_typed(DataType type)
{
    return type == DATA_FORMULA;
}

bool data_are_solution(DataType type)
{
    return kinds[type]->free_function == NULL;
}

bool data_init(Data *data, const DataOptions *options, int l, double gauge, Error *error)
{
    memset(data, 0, sizeof *data); /* an initialiser would put a large copy on the stack */
    data->type = options->type;
    data->mode = mode_of(l);
    data->gauge = gauge;
    data->place = options->place;
    data->extent = INFINITY;
    data->peak = 1;
    data->ignores_gauge = data_are_solution(data->type);
    data->kink = (Kink){false, INFINITY, NAN};
    for (FreeFunction which = 0; which < FREE_COUNT; which++)
        data->at_cylinder[which] = data->at_centre[which] = series_constant(0);
    if (!kinds[data->type]->init(data, options, error))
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

Jet data_free_function(const Data *data, FreeFunction which, double r)
{
    return kinds[data->type]->free_function(data, which, r);
}

FieldPoint data_closed_form(const Data *data, double m, double n, double r)
{
    return kinds[data->type]->closed_form(data, m, n, r);
}

/* The paper's evolution equations (4.9). */
FieldPoint data_with_rates(const Mode *mode, const double psi[FIELDS], double slope0, double slope4)
{
    const double a0 = mode->alpha0;
    const double a2 = mode->alpha2;
    FieldPoint point;
    memcpy(point.phi, psi, sizeof point.phi);
    point.rate[0] = slope0 - 2 * psi[0] - a2 * psi[1];
    point.rate[1] = -psi[1] + (a2 * psi[0] - a0 * psi[2]) / 2;
    point.rate[2] = (a0 * psi[1] - a0 * psi[3]) / 2;
    point.rate[3] = psi[3] + (a0 * psi[2] - a2 * psi[4]) / 2;
    point.rate[4] = -slope4 + 2 * psi[4] + a2 * psi[3];
    return point;
}

/* This is the paper's (4.7), with odd added. A jet's derivative is r d/dr. */
FieldPoint data_constrained(const Mode *mode, Jet psi2, Jet odd)
{
    const double a0 = mode->alpha0;
    const double a2 = mode->alpha2;
    Jet psi[FIELDS];
    psi[2] = psi2;
    psi[1] = jet_combine(1 / a0, jet_differentiate(psi[2]), 1, odd);
    psi[3] = jet_combine(1 / a0, jet_differentiate(psi[2]), -1, odd);
    psi[0] = jet_combine(2 / a2, jet_differentiate(psi[1]), -a0 / a2, psi[2]);
    psi[4] = jet_combine(2 / a2, jet_differentiate(psi[3]), -a0 / a2, psi[2]);

    double value[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        value[k] = psi[k].d[0];
    return data_with_rates(mode, value, psi[0].d[1], psi[4].d[1]);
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
    return data_as_phi(data, data_closed_form(data, 1 - s, 1 + s, r), r);
}

FieldPoint data_psi(const Data *data, double r)
{
    if (kinds[data->type]->closed_form)
        return data_closed_form(data, 1, 1, r);
    if (kinds[data->type]->psi)
        return kinds[data->type]->psi(data, r);
    const Jet inverse_mu = jet_combine(1, jet_constant(1), data->gauge, jet_radius(r));
    const Jet unscale = jet_multiply(inverse_mu, jet_multiply(inverse_mu, inverse_mu));
    return data_constrained(&data->mode,
                            jet_multiply(unscale, data_free_function(data, FREE_PHI2, r)),
                            jet_multiply(unscale, data_free_function(data, FREE_ODD, r)));
}

FieldPoint data_initial(const Data *data, double r)
{
    return data_as_phi(data, data_psi(data, r), r);
}
