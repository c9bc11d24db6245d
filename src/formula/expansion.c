/* The formula is run on series in the distance x from a point. */
#include "formula/expansion.h"

#include "base/array.h"

#include <float.h>
#include <gsl/gsl_math.h>

/* exp(exponent) mu^mu_power factor. The exponent is 0 unless it is large or has a pole. mu is kept
 * apart, since its series cancels badly against that of 1/mu. */
typedef struct {
    Series exponent, factor;
    double mu_power;
} Germ;

typedef struct {
    Series inverse_mu;
    bool only_nearby; /* a branch was chosen or a term dropped, which holds only as x goes to 0 */
    Series faint;     /* a rest with the truncation k SERIES_FLAT is no larger than exp(k faint) */
    double phase, phase_step; /* stands in for the next angle that has no limit */
    double swing;             /* the lowest power of such an angle, or 0 */
} Approach;

/* Exponents beyond LARGE are kept apart, and those beyond SATURATED leave no trace in a double. */
enum { LARGE = 64, SATURATED = 400, BEYOND_RANGE = 1000000 };

static const Jet undefined = {.d = {NAN, NAN, NAN, NAN}};

static Germ germ(Series factor)
{
    return (Germ){series_constant(0), factor, 0};
}

static bool is_zero(const Series *u)
{
    return series_order(u) == INFINITY;
}

static Series plus(double constant, Series u)
{
    return series_add(series_constant(constant), u);
}

static Series minus(Series u, Series v)
{
    return series_add(u, series_times(-1, v));
}

/* The factor, with all of mu but this power taken into it. */
static Series with_mu(const Approach *approach, const Germ *u, double kept)
{
    if (u->mu_power == kept)
        return u->factor;
    return series_multiply(u->factor, series_power(approach->inverse_mu, kept - u->mu_power));
}

/* What is left of exp(exponent), which vanishes faster than every power. */
static Series flat_rest(Approach *approach, Series exponent)
{
    if (!(series_value(minus(exponent, approach->faint)) < 0))
        approach->faint = exponent;
    return series_rest(SERIES_FLAT, false);
}

static bool is_flat(const Series *u)
{
    return u->count == 0 && u->truncation > FLAT_ENOUGH && isfinite(u->truncation);
}

static Series times_exponential(Approach *approach, Series exponent, Series factor)
{
    if (is_zero(&exponent) || is_zero(&factor) || isnan(factor.truncation))
        return factor;
    if (is_flat(&factor) && !isnan(approach->faint.truncation))
        exponent =
            series_add(exponent, series_times(factor.truncation / SERIES_FLAT, approach->faint));
    const double size = series_value(exponent);
    if (size < -BEYOND_RANGE)
        return flat_rest(approach, exponent);
    if (!(size <= BEYOND_RANGE)) {
        flat_rest(approach, series_times(-1, exponent)); /* its inverse may be taken */
        return series_times(size * INFINITY, factor);
    }
    if (is_flat(&factor))
        return factor;
    const double twos = fabs(size) > SATURATED ? round(size / M_LN2) : 0;
    const double rest = exp(size - twos * M_LN2);
    Series power = series_harmonic(exponent, 1, rest, rest);
    power.scale += twos;
    return series_multiply(power, factor);
}

static Series flatten(Approach *approach, Germ u)
{
    return times_exponential(approach, u.exponent, with_mu(approach, &u, 0));
}

static Germ add(Approach *approach, Germ u, Germ v)
{
    if (is_zero(&u.factor) || is_zero(&v.factor))
        return is_zero(&u.factor) ? v : u;
    const bool u_leads = series_value(minus(u.exponent, v.exponent)) >= 0;
    const Germ *large = u_leads ? &u : &v;
    const Germ *small = u_leads ? &v : &u;
    const double mu_power = fmax(u.mu_power, v.mu_power);
    const Series rest = times_exponential(approach, minus(small->exponent, large->exponent),
                                          with_mu(approach, small, mu_power));
    return (Germ){large->exponent, series_add(with_mu(approach, large, mu_power), rest), mu_power};
}

static Germ times(double factor, Germ u)
{
    u.factor = series_times(factor, u.factor);
    return u;
}

static Germ multiply(Germ u, Germ v)
{
    return (Germ){series_add(u.exponent, v.exponent), series_multiply(u.factor, v.factor),
                  u.mu_power + v.mu_power};
}

static Germ to_the(Germ u, double power)
{
    return (Germ){series_times(power, u.exponent), series_power(u.factor, power),
                  power * u.mu_power};
}

static Germ exponential(Approach *approach, Series u)
{
    Series factor = series_constant(1);
    for (Term *term = u.terms; term < u.terms + u.count; term++) {
        if (term->power == 0 && term->logs == 1 && u.scale == 0) { /* exp(-p L) is x^p */
            factor = series_term(1, -term->value, 0);
            term->value = term->error = 0;
        }
    }
    u = series_finished(u);
    if (fabs(series_value(u)) <= LARGE)
        return germ(times_exponential(approach, u, factor));
    approach->only_nearby = true;
    return (Germ){u, factor, 0};
}

static Series logarithm(const Approach *approach, Germ u)
{
    return series_add(u.exponent, series_logarithm(with_mu(approach, &u, 0)));
}

static Germ power(Approach *approach, Germ base, Series exponent)
{
    if (series_is_constant(&exponent))
        return to_the(base, series_value(exponent));
    return exponential(approach, series_multiply(exponent, logarithm(approach, base)));
}

static Series circular(Approach *approach, Series u, bool sine)
{
    const double angle = series_value(u);
    if (isinf(angle)) {
        approach->only_nearby = true;
        approach->swing = fmin(approach->swing, fmin(series_order(&u), -DBL_EPSILON));
        approach->phase += approach->phase_step;
        return series_constant(sine ? sin(approach->phase) : cos(approach->phase));
    }
    const double s = unless_rounding(sin(angle), fmin(fabs(angle), 1e6));
    const double c = unless_rounding(cos(angle), fmin(fabs(angle), 1e6));
    return sine ? series_harmonic(u, -1, s, c) : series_harmonic(u, -1, c, -s);
}

static Germ hyperbolic(Approach *approach, Series u, bool sine)
{
    const double x = series_value(u);
    if (fabs(x) <= LARGE)
        return germ(series_harmonic(u, 1, sine ? sinh(x) : cosh(x), sine ? cosh(x) : sinh(x)));
    return add(approach, times(0.5, exponential(approach, u)),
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

/* 1 - tanh(u) is 2 q/(1 + q), where q = exp(-2u). */
static Series hyperbolic_tangent(Approach *approach, Series u)
{
    const double x = series_value(u);
    if (fabs(x) < 1)
        return series_multiply(hyperbolic(approach, u, true).factor,
                               series_power(hyperbolic(approach, u, false).factor, -1));
    const double sign = copysign(1, x);
    const Series q = flatten(approach, exponential(approach, series_times(-2 * sign, u)));
    return plus(sign, series_times(-2 * sign, series_multiply(q, series_power(plus(1, q), -1))));
}

static Series error_function(Approach *approach, Series u)
{
    const double x = series_value(u);
    if (fabs(x) > SATURATED) {
        approach->only_nearby = true;
        return plus(copysign(1, x), flat_rest(approach, series_times(-1, series_multiply(u, u))));
    }
    const Germ slope =
        times(M_2_SQRTPI, exponential(approach, series_times(-1, series_multiply(u, u))));
    return series_primitive(u, erf(x), flatten(approach, slope));
}

/* The larger for sign 1, the smaller for -1. */
static Germ extreme(Approach *approach, double sign, Germ u, Germ v)
{
    approach->only_nearby = true;
    const Germ excess = add(approach, v, times(-1, u));
    if (excess.factor.count == 0 || isnan(excess.exponent.truncation))
        return add(approach, u, excess);
    return sign * excess.factor.terms[0].value > 0 ? v : u;
}

/* A function of one argument takes v. */
static Germ apply(Approach *approach, Operation operation, Germ u, Germ v)
{
    switch (operation) {
    case OP_ADD: return add(approach, u, v);
    case OP_SUBTRACT: return add(approach, u, times(-1, v));
    case OP_MULTIPLY: return multiply(u, v);
    case OP_DIVIDE: return multiply(u, to_the(v, -1));
    case OP_POWER: return power(approach, u, flatten(approach, v));
    case OP_MINIMUM: return extreme(approach, -1, u, v);
    case OP_MAXIMUM: return extreme(approach, 1, u, v);
    case OP_NEGATE: return times(-1, v);
    case OP_ABS: return extreme(approach, 1, v, times(-1, v));
    case OP_SQRT: return to_the(v, 0.5);
    case OP_LOG: return germ(logarithm(approach, v));
    default: break;
    }
    const Series x = flatten(approach, v);
    switch (operation) {
    case OP_EXP: return exponential(approach, x);
    case OP_SIN:
    case OP_COS: return germ(circular(approach, x, operation == OP_SIN));
    case OP_TAN:
        return multiply(germ(circular(approach, x, true)),
                        to_the(germ(circular(approach, x, false)), -1));
    case OP_ASIN: return germ(arc_sine(x, 1, asin(series_value(x))));
    case OP_ACOS: return germ(arc_sine(x, -1, acos(series_value(x))));
    case OP_ATAN: return germ(arc_tangent(x));
    case OP_SINH:
    case OP_COSH: return hyperbolic(approach, x, operation == OP_SINH);
    case OP_TANH: return germ(hyperbolic_tangent(approach, x));
    default: return germ(error_function(approach, x));
    }
}

static Series linear(const Instruction *instruction, Series variable)
{
    if (instruction->number == 0 && instruction->slope == 1)
        return variable;
    return plus(instruction->number, series_times(instruction->slope, variable));
}

static Series run(const Formula *formula, Approach *approach, int mu_power, Series variable)
{
    Germ stack[FORMULA_STACK];
    size_t waiting = 0;
    Germ value = germ(series_constant(0));
    for (size_t i = 0; i < formula->length; i++) {
        const Instruction *instruction = &formula->code[i];
        const Operation operation = instruction->operation;
        if (operation >= OP_FIRST_UNARY) {
            const Germ *left =
                operation >= OP_FIRST_BINARY && waiting > 0 ? &stack[--waiting] : &value;
            value = apply(approach, operation, *left, value);
            if (is_flat(&value.factor)) /* as in exp(-u) (1 + tanh(u)) */
                value = germ(flatten(approach, value));
            continue;
        }
        stack[waiting++] = value;
        value = germ(operation == OP_VARIABLE
                         ? linear(instruction, variable)
                         : series_constant(operation == OP_MU ? 1 : instruction->number));
        value.mu_power = operation == OP_MU;
    }
    value.mu_power += mu_power;
    return flatten(approach, value);
}

/* What swings for ever, as sin(1/x) does, is held at one phase in each quadrant. The terms that
 * depend on the phase are unknown, and each of three derivatives brings the angle's pole back. */
static Series expand(const Formula *formula, double gauge, int mu_power, Series variable,
                     bool *only_nearby)
{
    static const double phases[] = {0.9, 2.6, 4.1, 5.5};
    Series common = series_constant(0);
    for (size_t i = 0; i < COUNT_OF(phases); i++) {
        Approach approach = {plus(1, series_times(gauge, variable)),
                             .faint = series_rest(NAN, true), .phase_step = phases[i]};
        const Series held = run(formula, &approach, mu_power, variable);
        *only_nearby = approach.only_nearby;
        if (approach.swing == 0)
            return held;
        const Series change = minus(held, common);
        common = i == 0 ? held
                        : series_add(common, series_rest(series_order(&change), change.count > 0));
        if (i == COUNT_OF(phases) - 1)
            common = series_add(common,
                                series_rest(common.truncation + 3 * approach.swing, common.rough));
    }
    return common;
}

Series formula_series(const Formula *formula, double gauge, int mu_power, Series variable)
{
    return expand(formula, gauge, mu_power, variable, &(bool){false});
}

/* Whether the formula's jets take derivatives by the logarithm of the variable, about this centre.
 */
static bool is_logarithmic(const Formula *formula, double centre)
{
    return formula->variable == FORMULA_IN_R && centre != 0;
}

/* The variable is centre + side x, or centre exp(side x), so that d/dx is side times the derivative
 * of the jets. Fewer terms are quicker, and u takes more since it is expanded further from the
 * centre. */
static Series about(const Formula *formula, double gauge, double centre, double side,
                    bool *only_nearby)
{
    const Series rest = series_rest(formula->variable == FORMULA_IN_R ? 13 : 25, false);
    const Series x = series_add(series_term(side, 1, 0), rest);
    return expand(formula, gauge, 0,
                  is_logarithmic(formula, centre) ? series_harmonic(x, 1, centre, centre)
                                                  : plus(centre, x),
                  only_nearby);
}

static Jet from_side(const Formula *formula, double gauge, double centre, double side)
{
    const Series f = about(formula, gauge, centre, side, &(bool){false});
    const double value = series_value(f);
    if (formula->variable == FORMULA_IN_R && centre == 0)
        return jet_constant(value);
    return (Jet){{value, side * series_coefficient(f, 1), 2 * series_coefficient(f, 2),
                  6 * side * series_coefficient(f, 3)},
                 DBL_EPSILON * fabs(value)};
}

Jet formula_limit(const Formula *formula, double gauge, double variable)
{
    /* The ends of the grid have one side. As with abs, a kink takes the slope of one side. */
    if (formula->variable == FORMULA_IN_R && (variable == 0 || variable == 1))
        return from_side(formula, gauge, variable, variable == 0 ? 1 : -1);
    const Jet below = from_side(formula, gauge, variable, -1);
    const double jump = from_side(formula, gauge, variable, 1).d[0] - below.d[0];
    return fabs(jump) <= 1e-9 * fabs(below.d[0]) ? below : undefined;
}

/* The jet of x^p, by ln x or else by side x. */
static Jet power_jet(double p, double x, bool by_logarithm, double side)
{
    Jet jet = jet_constant(pow(x, p));
    for (int n = 1; n < JET_TERMS; n++)
        jet.d[n] = jet.d[n - 1] * (by_logarithm ? p : side * (p - n + 1) / x);
    return jet;
}

Jet formula_near(const Formula *formula, double gauge, double centre, double variable)
{
    const double offset =
        is_logarithmic(formula, centre) ? log1p((variable - centre) / centre) : variable - centre;
    const double side = copysign(1, offset);
    const double x = fabs(offset);
    bool only_nearby = false;
    const Series f = series_unscaled(about(formula, gauge, centre, side, &only_nearby));
    if (only_nearby || f.count == 0 || series_order(&f) < 0)
        return undefined;
    Jet sum = jet_constant(0);
    double tail = 0;
    for (const Term *term = f.terms; term < f.terms + f.count; term++) {
        const Jet power =
            power_jet(term->power, x, formula->variable == FORMULA_IN_R && centre == 0, side);
        sum = jet_combine(1, sum, term->logs == 0 ? term->value : NAN, power);
        if (term > f.terms &&
            term->power + 2 >= f.truncation) /* two, since every other one may be 0 */
            tail += fabs(term->value * power.d[3]);
    }
    const bool converged = tail <= 1e-10 * (fabs(sum.d[0]) + fabs(sum.d[2]) + fabs(sum.d[3])) &&
                           pow(x, f.truncation - series_order(&f)) <= 1e-14;
    return converged ? sum : undefined;
}
