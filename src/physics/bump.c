/* The paper's (4.8): phi2 = (4x(1 - x))^16 for x = r/end below 1, and odd = 0. */
#include "physics/data_kind.h"

enum { BUMP_POWER = 16 };

static bool init(Data *data, const DataOptions *options, Error *error)
{
    (void)error;
    data->extent = options->bump_end;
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

static void expand(const Data *data, bool at_centre, Series series[FREE_COUNT])
{
    const Series one = series_constant(1);
    const Series x = series_term(1 / data->extent, 1, 0);
    const Series base = series_multiply(series_times(4, x), series_add(one, series_times(-1, x)));
    const Series unscale = series_power(series_add(one, series_term(data->gauge, 1, 0)), 3);
    series[FREE_ODD] = series_constant(0);
    series[FREE_PHI2] =
        at_centre ? series[FREE_ODD] : series_multiply(unscale, series_power(base, BUMP_POWER));
}

const DataKind bump_kind = {2, MAX_L, .init = init, .expand = expand,
                            .free_function = free_function};
