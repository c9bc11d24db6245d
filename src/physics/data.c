#include "physics/data.h"

#include <math.h>
#include <string.h>

const char *const data_names[] = {"bump", "regular", "logarithmic", "pulse", "formula", NULL};

enum { BUMP_POWER = 16 };

bool data_has_closed_form(DataType type)
{
    return type != DATA_BUMP && type != DATA_FORMULA;
}

int data_lowest_l(DataType type)
{
    return type == DATA_REGULAR ? 0 : 2;
}

int data_highest_l(DataType type)
{
    return type == DATA_PULSE ? PULSE_MAX_L : type == DATA_LOGARITHMIC ? LOGARITHMIC_MAX_L : MAX_L;
}

bool data_init(Data *data, const DataOptions *options, int l, double gauge, Error *error)
{
    data->type = options->type;
    data->mode = mode_of(l);
    data->gauge = gauge;
    data->bump_end = options->bump_end;
    data->outside = options->outside;
    if (options->type == DATA_REGULAR)
        data->form = regular_form(l);
    else if (options->type == DATA_LOGARITHMIC)
        data->form = logarithmic_form(l);
    else if (options->type == DATA_PULSE)
        data->form = pulse_form(l, options->pulse);

    for (int i = 0; i < FREE_COUNT && options->type == DATA_FORMULA; i++) {
        FormulaMistake mistake;
        if (!formula_parse(&data->formula[i], options->formula[i], FORMULA_IN_R, &mistake))
            return REJECT(error, NULL, "column %d of a formula: %s", mistake.column, mistake.cause);
    }
    return true;
}

/* The paper's (4.8). */
static Jet bump(double end, double r)
{
    if (r >= end)
        return jet_constant(0);
    const Jet x = jet_radius(r / end);
    Jet power = jet_multiply(x, jet_combine(4, jet_constant(1), -4, x));
    for (int exponent = 1; exponent < BUMP_POWER; exponent *= 2)
        power = jet_multiply(power, power);
    return power;
}

Jet data_free_function(const Data *data, FreeFunction which, double r)
{
    if (data->type == DATA_BUMP)
        return which == FREE_PHI2 ? bump(data->bump_end, r) : jet_constant(0);
    return formula_evaluate(&data->formula[which], data->gauge, r);
}

double data_extent(const Data *data)
{
    switch (data->type) {
    case DATA_BUMP: return data->bump_end;
    case DATA_PULSE: return data->form.pulse.center + data->form.pulse.width;
    case DATA_FORMULA: return data->outside == OUTSIDE_ZERO ? 1 : INFINITY;
    default: return INFINITY;
    }
}

/* The evolution equations (4.9). */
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

/* Solves the constraints at t = 0, as the paper's (4.7) does for odd = 0. */
static FieldPoint constrained(const Data *data, double r)
{
    const double a0 = data->mode.alpha0;
    const double a2 = data->mode.alpha2;
    const Jet inverse_mu = jet_combine(1, jet_constant(1), data->gauge, jet_radius(r));
    const Jet unscale = jet_multiply(inverse_mu, jet_multiply(inverse_mu, inverse_mu));
    const Jet odd = jet_multiply(unscale, data_free_function(data, FREE_ODD, r));

    Jet psi[FIELDS];
    psi[2] = jet_multiply(unscale, data_free_function(data, FREE_PHI2, r));
    psi[1] = jet_combine(1 / a0, jet_differentiate(psi[2]), 1, odd);
    psi[3] = jet_combine(1 / a0, jet_differentiate(psi[2]), -1, odd);
    psi[0] = jet_combine(2 / a2, jet_differentiate(psi[1]), -a0 / a2, psi[2]);
    psi[4] = jet_combine(2 / a2, jet_differentiate(psi[3]), -a0 / a2, psi[2]);

    double value[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        value[k] = psi[k].d[0];
    return data_with_rates(&data->mode, value, psi[0].d[1], psi[4].d[1]);
}

/* From psi and d psi/ds to phi and d phi/dt. */
static FieldPoint rescaled(FieldPoint point, double mu)
{
    const double cube = mu * mu * mu;
    for (int k = 0; k < FIELDS; k++) {
        point.phi[k] *= cube;
        point.rate[k] *= cube * mu;
    }
    return point;
}

static FieldPoint closed_form_at(const Data *data, double s, double r)
{
    switch (data->type) {
    case DATA_REGULAR: return regular_at(&data->form, s, r);
    case DATA_LOGARITHMIC: return logarithmic_at(&data->form, s, r);
    default: return pulse_at(&data->form, s, r);
    }
}

FieldPoint data_exact(const Data *data, double t, double r)
{
    const double mu = gauge_at(data->gauge, r).mu;
    return rescaled(closed_form_at(data, mu * t > 1 - GAUGE_ROUNDING ? 1 : mu * t, r), mu);
}

FieldPoint data_psi(const Data *data, double r)
{
    return data_has_closed_form(data->type) ? closed_form_at(data, 0, r) : constrained(data, r);
}

FieldPoint data_initial(const Data *data, double r)
{
    return rescaled(data_psi(data, r), gauge_at(data->gauge, r).mu);
}
