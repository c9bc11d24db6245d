/* The paper's (4.8). */
#include "physics/data.h"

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

const DataKind bump_kind = {2, MAX_L, .init = init, .free_function = free_function};
