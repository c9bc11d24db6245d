/* The paper's (4.8): phi2 = (4x(1 - x))^16 for x = r/end below 1, and odd = 0. */
#include "physics/data.h"

enum { BUMP_POWER = 16 };

static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)error;
    data->extent = options->bump_end;
    const Series one = series_constant(1);
    const Series x = series_term(1 / data->extent, 1, 0);
    const Series base = series_multiply(series_times(4, x), series_add(one, series_times(-1, x)));
    const Series to_psi = series_power(series_add(one, series_term(data->gauge, 1, 0)), 3);
    data->at_cylinder[FREE_PHI2] = series_multiply(to_psi, series_power(base, BUMP_POWER));
    return true;
}

static Jet free_function(const Data *data, FreeFunction which, double r)
{
    if (which == FREE_ODD || r >= data->extent)
        return jet_constant(0);
    const Jet x = jet_radius(r / data->extent);
    Jet power = jet_multiply(x, jet_combine(4, jet_constant(1), -4, x));
    for (int exponent = 1; exponent < BUMP_POWER; exponent *= 2)
        power = jet_multiply(power, power);
    return power;
}

const DataKind bump_kind = {2, MAX_L, init, .free_function = free_function};
