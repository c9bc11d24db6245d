#include "formula/wide.h"

#include <gsl/gsl_machine.h>

WideJet wide_of(Jet u)
{
    return (WideJet){jet_constant(0), u};
}

/* u over exp(exponent). What is smaller than any product of two doubles is 0. */
static Jet relative_to(WideJet u, Jet exponent)
{
    const Jet excess = jet_combine(1, u.exponent, -1, exponent);
    return excess.d[0] < 2 * GSL_LOG_DBL_MIN && jet_is_finite(u.jet)
               ? jet_constant(0)
               : jet_multiply(jet_exp(excess), u.jet);
}

Jet wide_narrowed(WideJet u)
{
    return relative_to(u, jet_constant(0));
}

WideJet wide_apply(Operation operation, WideJet u, WideJet v)
{
    if (operation == OP_MULTIPLY || operation == OP_DIVIDE)
        return (WideJet){jet_combine(1, u.exponent, operation == OP_MULTIPLY ? 1 : -1, v.exponent),
                         jet_apply(operation, u.jet, v.jet)};
    if (operation == OP_POWER) {
        const Jet power = wide_narrowed(v);
        return (WideJet){jet_multiply(u.exponent, power), jet_power(u.jet, power)};
    }
    const Jet exponent = jet_apply(OP_MAXIMUM, u.exponent, v.exponent);
    return (WideJet){exponent,
                     jet_apply(operation, relative_to(u, exponent), relative_to(v, exponent))};
}
