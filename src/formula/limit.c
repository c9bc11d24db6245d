/* The formula is run on series in the distance x from the point. */
#include "formula/limit.h"

#include "formula/series.h"

#include <float.h>
#include <gsl/gsl_math.h>

/* exp(exponent) factor. The exponent is 0 unless it is large or has a pole. */
typedef struct {
    Series exponent, factor;
} Germ;

typedef struct {
    double log_x;     /* a large negative number stands in; a true limit does not depend on it */
    bool used_log;    /* log_x was needed */
    bool only_nearby; /* a branch was chosen or a term dropped, which holds only as x goes to 0 */
} Approach;

enum { LOG_X = -65536, LARGE = 64, SATURATED = 400, BEYOND_ALL_POWERS = 1000 };

static const Jet undefined = {{NAN, NAN, NAN, NAN}};

static Germ germ(Series factor)
{
    return (Germ){series_constant(0), factor};
}

static Series plus(double constant, Series u)
{
    return series_add(series_constant(constant), u);
}

static Series minus(Series u, Series v)
{
    return series_add(u, series_times(-1, v));
}

static Series flatten(Germ u)
{
    if (u.exponent.order == INFINITY || isnan(u.factor.order))
        return u.factor;
    const double size = series_value(u.exponent);
    if (isnan(size))
        return series_remainder(NAN);
    if (size < -1e6)
        return series_remainder(BEYOND_ALL_POWERS);
    if (size > 1e6)
        return series_times(INFINITY, u.factor.c[0] == 0 ? series_constant(0) : u.factor);
    const double twos = fabs(size) > SATURATED ? round(size / M_LN2) : 0;
    const double rest = exp(size - twos * M_LN2);
    Series power = series_harmonic(u.exponent, 1, rest, rest);
    power.scale += twos;
    return series_multiply(power, u.factor);
}

static Germ add(Germ u, Germ v)
{
    if (u.factor.order == INFINITY || v.factor.order == INFINITY)
        return u.factor.order == INFINITY ? v : u;
    const bool u_leads = series_value(minus(u.exponent, v.exponent)) >= 0;
    const Germ large = u_leads ? u : v;
    const Germ small = u_leads ? v : u;
    const Series rest = flatten((Germ){minus(small.exponent, large.exponent), small.factor});
    return (Germ){large.exponent, series_add(large.factor, rest)};
}

static Germ times(double factor, Germ u)
{
    return (Germ){u.exponent, series_times(factor, u.factor)};
}

static Germ multiply(Germ u, Germ v)
{
    return (Germ){series_add(u.exponent, v.exponent), series_multiply(u.factor, v.factor)};
}

static Germ to_the(Germ u, double power)
{
    return (Germ){series_times(power, u.exponent), series_power(u.factor, power)};
}

static Germ exponential(Approach *approach, Series u)
{
    Series factor = series_constant(1);
    const double size = series_value(u);
    if (approach->used_log && isfinite(size) && fabs(size) > 1000) { /* exp(p log x) is x^p */
        const double power = round(1000 * size / approach->log_x) / 1000;
        factor = series_term(1, power);
        u = plus(-power * approach->log_x, u);
    }
    const Germ result = {u, factor};
    if (fabs(series_value(u)) <= LARGE)
        return germ(flatten(result));
    approach->only_nearby = true;
    return result;
}

static Series logarithm(Approach *approach, Germ u)
{
    const Series f = u.factor;
    if (f.order != 0)
        approach->used_log = approach->only_nearby = true;
    if (f.order == INFINITY || (f.order == -INFINITY && f.c[0] > 0))
        return series_constant(-f.order);
    Series unit = series_multiply(f, series_term(1, -f.order));
    const double twos = fabs(unit.scale) > SATURATED ? unit.scale : 0;
    unit.scale -= twos;
    const double value = log(series_value(unit)) + twos * M_LN2 + f.order * approach->log_x;
    return series_add(u.exponent, series_primitive(unit, value, series_power(unit, -1)));
}

static Germ power(Approach *approach, Germ base, Series exponent)
{
    if (series_is_constant(exponent))
        return to_the(base, series_value(exponent));
    return exponential(approach, series_multiply(exponent, logarithm(approach, base)));
}

static Series circular(Series u, bool sine)
{
    if (u.order < 0) /* bounded, but each of three derivatives brings the pole back */
        return series_remainder(3 * u.order);
    const double angle = series_value(u);
    const double s = unless_rounding(sin(angle), fmin(fabs(angle), 1e6));
    const double c = unless_rounding(cos(angle), fmin(fabs(angle), 1e6));
    return sine ? series_harmonic(u, -1, s, c) : series_harmonic(u, -1, c, -s);
}

static Germ hyperbolic(Approach *approach, Series u, bool sine)
{
    const double x = series_value(u);
    if (fabs(x) <= LARGE)
        return germ(series_harmonic(u, 1, sine ? sinh(x) : cosh(x), sine ? cosh(x) : sinh(x)));
    return add(times(0.5, exponential(approach, u)),
               times(sine ? -0.5 : 0.5, exponential(approach, series_times(-1, u))));
}

static Series arc_sine(Series u, double sign, double value)
{
    const Series root = series_power(plus(1, series_times(-1, series_multiply(u, u))), -0.5);
    return series_primitive(u, value, series_times(sign, root));
}

static Series arc_tangent(Series u)
{
    const double x = series_value(u);
    const Series v = fabs(x) > 1 ? series_times(-1, series_power(u, -1)) : u;
    return series_primitive(v, atan(x), series_power(plus(1, series_multiply(v, v)), -1));
}

/* tanh or erf */
static Germ sigmoid(Approach *approach, Operation operation, Series u)
{
    const double x = series_value(u);
    if (operation == OP_TANH && isfinite(x) && fabs(x) > LARGE)
        return multiply(hyperbolic(approach, u, true), to_the(hyperbolic(approach, u, false), -1));
    if (fabs(x) > SATURATED) {
        approach->only_nearby = true;
        return germ(plus(copysign(1, x), series_remainder(BEYOND_ALL_POWERS)));
    }
    const Germ slope =
        operation == OP_TANH
            ? to_the(hyperbolic(approach, u, false), -2)
            : times(M_2_SQRTPI, exponential(approach, series_times(-1, series_multiply(u, u))));
    return germ(series_primitive(u, operation == OP_TANH ? tanh(x) : erf(x), flatten(slope)));
}

/* The larger for sign 1, the smaller for -1. */
static Germ extreme(Approach *approach, double sign, Germ u, Germ v)
{
    approach->only_nearby = true;
    const Germ excess = add(v, times(-1, u));
    if (excess.factor.c[0] == 0 || isnan(excess.exponent.order))
        return add(u, excess);
    return sign * excess.factor.c[0] > 0 ? v : u;
}

/* A function of one argument takes v. */
static Germ apply(Approach *approach, Operation operation, Germ u, Germ v)
{
    switch (operation) {
    case OP_ADD: return add(u, v);
    case OP_SUBTRACT: return add(u, times(-1, v));
    case OP_MULTIPLY: return multiply(u, v);
    case OP_DIVIDE: return multiply(u, to_the(v, -1));
    case OP_POWER: return power(approach, u, flatten(v));
    case OP_MINIMUM: return extreme(approach, -1, u, v);
    case OP_MAXIMUM: return extreme(approach, 1, u, v);
    case OP_NEGATE: return times(-1, v);
    case OP_ABS: return extreme(approach, 1, v, times(-1, v));
    case OP_SQRT: return to_the(v, 0.5);
    case OP_LOG: return germ(logarithm(approach, v));
    default: break;
    }
    const Series x = flatten(v);
    switch (operation) {
    case OP_EXP: return exponential(approach, x);
    case OP_SIN:
    case OP_COS: return germ(circular(x, operation == OP_SIN));
    case OP_TAN: return multiply(germ(circular(x, true)), to_the(germ(circular(x, false)), -1));
    case OP_ASIN: return germ(arc_sine(x, 1, asin(series_value(x))));
    case OP_ACOS: return germ(arc_sine(x, -1, acos(series_value(x))));
    case OP_ATAN: return germ(arc_tangent(x));
    case OP_SINH:
    case OP_COSH: return hyperbolic(approach, x, operation == OP_SINH);
    default: return sigmoid(approach, operation, x);
    }
}

static Series expand(const Formula *formula, double gauge, Series r, Approach *approach)
{
    Germ stack[FORMULA_STACK];
    size_t waiting = 0;
    Germ value = germ(series_constant(0));
    for (size_t i = 0; i < formula->length; i++) {
        const Instruction *instruction = &formula->code[i];
        const Operation operation = instruction->operation;
        if (operation >= OP_FIRST_UNARY) {
            const Germ left =
                operation >= OP_FIRST_BINARY && waiting > 0 ? stack[--waiting] : value;
            value = apply(approach, operation, left, value);
            continue;
        }
        stack[waiting++] = value;
        value =
            germ(operation == OP_NUMBER     ? series_constant(instruction->number)
                 : operation == OP_VARIABLE ? r
                                            : series_power(plus(1, series_times(gauge, r)), -1));
    }
    return flatten(value);
}

/* x, or else centre exp(side x), along which d/dx is side times the jets' r d/dr. */
static Series radius(double centre, double side)
{
    const Series x = series_term(1, 1);
    return centre == 0 ? x : series_harmonic(x, 1, centre, side * centre);
}

static Jet from_side(const Formula *formula, double gauge, double r, double side,
                     Approach *approach)
{
    const Series f = expand(formula, gauge, radius(r, side), approach);
    if (r == 0)
        return jet_constant(series_value(f));
    return (Jet){{series_value(f), side * series_coefficient(f, 1), 2 * series_coefficient(f, 2),
                  6 * side * series_coefficient(f, 3)}};
}

static bool agree(double a, double b)
{
    return fabs(a - b) <= 1e-9 * fabs(a);
}

Jet formula_limit(const Formula *formula, double gauge, double r)
{
    Approach approach = {.log_x = LOG_X};
    const Jet below = from_side(formula, gauge, r, -1, &approach);
    if (approach.used_log) {
        Approach closer = {.log_x = 2 * LOG_X};
        const Jet again = from_side(formula, gauge, r, -1, &closer);
        for (int i = 0; i < JET_TERMS; i++)
            if (!agree(below.d[i], again.d[i]))
                return undefined;
    }
    /* The ends of the grid have one side. As with abs, a kink takes the slope of one side. */
    const bool continuous =
        r == 0 || r == 1 || agree(below.d[0], from_side(formula, gauge, r, 1, &approach).d[0]);
    return continuous ? below : undefined;
}

/* The jet of x^p, where x is r, or side log(r / centre). */
static Jet power_jet(double p, double x, double centre, double side)
{
    Jet jet = {{pow(x, p)}};
    for (int n = 1; n < JET_TERMS; n++)
        jet.d[n] = jet.d[n - 1] * (centre == 0 ? p : side * (p - n + 1) / x);
    return jet;
}

Jet formula_near(const Formula *formula, double gauge, double centre, double r)
{
    const double offset = centre == 0 ? r : log1p((r - centre) / centre);
    const double side = copysign(1, offset);
    const double x = fabs(offset);
    Approach approach = {.log_x = LOG_X};
    const Series f = expand(formula, gauge, radius(centre, side), &approach);
    if (approach.only_nearby || f.c[0] == 0 || f.order < 0 || fabs(f.scale) >= DBL_MAX_EXP)
        return undefined;
    Jet sum = jet_constant(0);
    double tail = 0;
    for (int k = 0; k < SERIES_TERMS && f.order + k < f.horizon; k++) {
        const double coefficient = ldexp(f.c[k], (int)f.scale);
        const Jet term = power_jet(f.order + k, x, centre, side);
        sum = jet_combine(1, sum, coefficient, term);
        if (k > 0 && f.order + k + 2 >= f.horizon) /* two terms, since every other one may be 0 */
            tail += fabs(coefficient * term.d[3]);
    }
    const bool converged = tail <= 1e-10 * (fabs(sum.d[0]) + fabs(sum.d[2]) + fabs(sum.d[3])) &&
                           pow(x, f.horizon - f.order) <= DBL_EPSILON;
    return converged ? sum : undefined;
}
