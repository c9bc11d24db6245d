/* Jets with an exponent of their own, for a formula such as 1/(1 + exp(1000 r)), which overflows on
 * the way to a harmless result. */
#pragma once

#include "formula/formula.h"

#include <math.h>

/* exp(exponent) jet */
typedef struct {
    Jet exponent, jet;
} WideJet;

WideJet wide_of(Jet u);

/* As a plain jet, which may overflow. */
Jet wide_narrowed(WideJet u);

/* For an operation with two operands. */
WideJet wide_apply(Operation operation, WideJet u, WideJet v);

/* The same operation on plain jets. */
static inline Jet jet_apply(Operation operation, Jet u, Jet v)
{
    switch (operation) {
    case OP_ADD: return jet_combine(1, u, 1, v);
    case OP_SUBTRACT: return jet_combine(1, u, -1, v);
    case OP_MULTIPLY: return jet_multiply(u, v);
    case OP_DIVIDE: return jet_divide(u, v);
    case OP_POWER: return jet_power(u, v);
    case OP_MINIMUM: return isnan(v.d[0]) || v.d[0] < u.d[0] ? v : u;
    default: return isnan(v.d[0]) || v.d[0] > u.d[0] ? v : u;
    }
}
