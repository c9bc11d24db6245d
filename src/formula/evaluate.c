#include "formula/evaluate.h"

#include "formula/expansion.h"

#include <float.h>
#include <gsl/gsl_math.h>

#define GOOD_ENOUGH 1e-14 /* a relative error that no series need improve on */

static Jet add(Jet u, Jet v)
{
    return jet_combine(1, u, 1, v);
}

static Jet subtract(Jet u, Jet v)
{
    return jet_combine(1, u, -1, v);
}

static Jet negate(Jet u)
{
    return subtract(jet_constant(0), u);
}

static Jet (*const unary[])(Jet) = {
    [OP_NEGATE] = negate, [OP_ABS] = jet_abs,   [OP_SQRT] = jet_sqrt, [OP_EXP] = jet_exp,
    [OP_LOG] = jet_log,   [OP_SIN] = jet_sin,   [OP_COS] = jet_cos,   [OP_TAN] = jet_tan,
    [OP_ASIN] = jet_asin, [OP_ACOS] = jet_acos, [OP_ATAN] = jet_atan, [OP_SINH] = jet_sinh,
    [OP_COSH] = jet_cosh, [OP_TANH] = jet_tanh, [OP_ERF] = jet_erf,
};

static Jet (*const binary[])(Jet, Jet) = {
    [OP_ADD] = add,           [OP_SUBTRACT] = subtract, [OP_MULTIPLY] = jet_multiply,
    [OP_DIVIDE] = jet_divide, [OP_POWER] = jet_power,   [OP_MINIMUM] = jet_min,
    [OP_MAXIMUM] = jet_max,
};

static Jet operand(const Formula *formula, const Instruction *instruction, double gauge,
                   double variable)
{
    if (instruction->operation == OP_NUMBER)
        return jet_constant(instruction->number);
    if (formula->variable == FORMULA_IN_U) {
        const double value = fma(instruction->slope, variable, instruction->number);
        const bool exact = instruction->slope == 1 && instruction->number == 0;
        return (Jet){{value, instruction->slope}, exact ? 0 : DBL_EPSILON * fabs(value)};
    }
    const Jet x = jet_radius(variable);
    const Jet one = jet_constant(1);
    return instruction->operation == OP_MU ? jet_divide(one, jet_combine(1, one, gauge, x)) : x;
}

/* Why a finite result may still be wrong. */
typedef struct {
    bool divided_by_zero; /* or by a rounding error, as in (1-r)/sin(pi*r) at 1 */
    bool cancelled;       /* half the digits, as in 1 - cos(r) near 0 */
    bool overflowed;      /* an exponential, or it is large enough to magnify rounding */
    size_t hole;          /* the place of a division that is close to 0/0, or 0 */
} Doubts;

/* Closer than this to a root, in ln r or in u, the third derivative of a quotient loses digits. */
static bool is_near_zero(const Formula *formula, Jet u)
{
    return fabs(u.d[0]) < (formula->variable == FORMULA_IN_R ? 0.01 : 0.1) * fabs(u.d[1]);
}

/* The newest value after the instructions from `begin` up to `end`. */
static Jet run(const Formula *formula, size_t begin, size_t end, double gauge, double variable,
               Doubts *doubts)
{
    Jet stack[FORMULA_STACK]; /* the newest value stays out of it */
    size_t waiting = 0;
    Jet value = jet_constant(0);
    for (size_t i = begin; i < end; i++) {
        const Operation operation = formula->code[i].operation;
        const Jet last = value;
        if (operation < OP_FIRST_UNARY) {
            stack[waiting++] = last;
            value = operand(formula, &formula->code[i], gauge, variable);
        } else if (operation < OP_FIRST_BINARY) {
            value = unary[operation](last);
        } else if (waiting > 0) {
            value = binary[operation](stack[--waiting], last);
            if (operation == OP_DIVIDE && is_near_zero(formula, last) &&
                is_near_zero(formula, stack[waiting]))
                doubts->hole = i;
        }
        if (operation == OP_DIVIDE)
            doubts->divided_by_zero |= variable == 0
                                           ? last.d[0] == 0
                                           : fabs(last.d[0]) < 16 * DBL_EPSILON * fabs(last.d[1]);
        else if (operation == OP_ADD || operation == OP_SUBTRACT || operation == OP_LOG)
            doubts->cancelled |= fabs(value.d[0]) < 1e-8 * fabs(last.d[0]);
        else if (operation == OP_EXP || operation == OP_SINH || operation == OP_COSH)
            doubts->overflowed |= fabs(value.d[0]) > 1e3 && isfinite(last.d[0]);
    }
    return value;
}

/* exp(exponent) jet, for what would overflow on the way. */
typedef struct {
    Jet exponent, jet;
} WideJet;

static WideJet widened(Jet u)
{
    return (WideJet){jet_constant(0), u};
}

static Jet narrowed(WideJet u, Jet exponent)
{
    const Jet excess = subtract(u.exponent, exponent);
    return excess.d[0] < 2 * GSL_LOG_DBL_MIN && jet_is_finite(u.jet)
               ? jet_constant(0)
               : jet_multiply(jet_exp(excess), u.jet);
}

static WideJet wide_unary(Operation operation, WideJet u)
{
    enum { LARGE = 50 }; /* beyond this, sinh and cosh are exponentials */
    if (operation == OP_NEGATE || operation == OP_ABS || operation == OP_SQRT)
        return (WideJet){jet_multiply(jet_constant(operation == OP_SQRT ? 0.5 : 1), u.exponent),
                         unary[operation](u.jet)};
    if (operation == OP_LOG)
        return widened(add(jet_log(u.jet), u.exponent));
    const Jet x = narrowed(u, jet_constant(0));
    if ((operation != OP_EXP && operation != OP_SINH && operation != OP_COSH) ||
        !(fabs(x.d[0]) > LARGE))
        return widened(unary[operation](x));
    const double way = operation == OP_EXP ? 1 : copysign(1, x.d[0]);
    return (WideJet){way > 0 ? x : negate(x), jet_constant(operation == OP_EXP    ? 1
                                                           : operation == OP_SINH ? way / 2
                                                                                  : 0.5)};
}

static WideJet wide_binary(Operation operation, WideJet u, WideJet v)
{
    if (operation == OP_MULTIPLY || operation == OP_DIVIDE)
        return (WideJet){(operation == OP_MULTIPLY ? add : subtract)(u.exponent, v.exponent),
                         binary[operation](u.jet, v.jet)};
    if (operation == OP_POWER) {
        const Jet power = narrowed(v, jet_constant(0));
        return (WideJet){jet_multiply(u.exponent, power), jet_power(u.jet, power)};
    }
    const Jet exponent = jet_max(u.exponent, v.exponent);
    return (WideJet){exponent, binary[operation](narrowed(u, exponent), narrowed(v, exponent))};
}

/* A hundred times quicker than series, and enough where only an exponential has overflowed. */
static Jet run_widely(const Formula *formula, double gauge, double variable)
{
    WideJet stack[FORMULA_STACK];
    size_t waiting = 0;
    WideJet value = widened(jet_constant(0));
    for (const Instruction *next = formula->code; next < formula->code + formula->length; next++) {
        if (next->operation < OP_FIRST_UNARY) {
            stack[waiting++] = value;
            value = widened(operand(formula, next, gauge, variable));
        } else if (next->operation < OP_FIRST_BINARY) {
            value = wide_unary(next->operation, value);
        } else if (waiting > 0) {
            value = wide_binary(next->operation, stack[--waiting], value);
        }
        if (value.jet.d[0] == 0 && jet_is_constant(value.jet)) /* its exponent would drown a sum */
            value = widened(jet_constant(0));
    }
    return narrowed(value, jet_constant(0));
}

/* Where the operand that ends before `end` begins. */
static size_t operand_start(const Formula *formula, size_t end)
{
    for (int missing = 1; missing > 0 && end > 0;) {
        const Operation operation = formula->code[--end].operation;
        missing += operation >= OP_FIRST_BINARY ? 1 : operation >= OP_FIRST_UNARY ? 0 : -1;
    }
    return end;
}

/* Whether the operand that ends before `end` is a + b u by its form, where b may be 0. */
static bool is_linear(const Formula *formula, size_t end)
{
    bool varies[FORMULA_STACK + 1] = {false};
    size_t top = 0;
    for (size_t i = operand_start(formula, end); i < end; i++) {
        const Operation operation = formula->code[i].operation;
        if (operation < OP_FIRST_UNARY) {
            varies[++top] = operation != OP_NUMBER;
            continue;
        }
        const bool right = varies[top];
        const bool left = operation >= OP_FIRST_BINARY && top > 0 && varies[top - 1];
        const bool keeps_linear =
            operation == OP_ADD || operation == OP_SUBTRACT || operation == OP_NEGATE ||
            (operation == OP_MULTIPLY && !(left && right)) || (operation == OP_DIVIDE && !right);
        if ((left || right) && !keeps_linear)
            return false;
        top -= operation >= OP_FIRST_BINARY && top > 0;
        varies[top] = left || right;
    }
    return true;
}

/* An angle is reduced if its constant part is this many times its change within reach. One that
 * passes through 0 there must keep its form: that 0 may cancel a pole, as in sin(5 u)/u. */
#define LARGE_ANGLE 100

void formula_substitute(Formula *result, const Formula *formula, double origin, double scale,
                        double reach)
{
    *result = *formula;
    if (origin == 0 && scale == 1)
        return;
    result->length = 0;
    for (size_t i = 0; i < formula->length; i++) {
        const Operation operation = formula->code[i].operation;
        const Operation next = formula->code[i + 1 < formula->length ? i + 1 : i].operation;
        const bool is_angle = next == OP_SIN || next == OP_COS || next == OP_TAN;
        const bool is_sum = operation == OP_ADD || operation == OP_SUBTRACT;
        result->code[result->length++] = formula->code[i];
        if (!(operation == OP_VARIABLE || is_sum || is_angle) || !is_linear(formula, i + 1))
            continue;
        const Jet line =
            run(formula, operand_start(formula, i + 1), i + 1, 0, origin, &(Doubts){0});
        Instruction folded = {OP_VARIABLE, line.d[0], scale * line.d[1]};
        if (is_angle && fabs(folded.number) > LARGE_ANGLE * (1 + reach * fabs(folded.slope)))
            folded.number = atan2(sin(folded.number), cos(folded.number));
        else if (operation != OP_VARIABLE && !is_sum)
            continue;
        if (folded.slope != 0) {
            result->length = operand_start(result, result->length);
            result->code[result->length++] = folded;
        }
    }
}

enum { STEPS_NEARBY = 10, STEPS_FROM_AFAR = 30 };

/* Where that operand vanishes, by Newton's method for a root of any order; or NaN. */
static double find_root(const Formula *formula, size_t end, double gauge, double variable,
                        int steps)
{
    const bool in_r = formula->variable == FORMULA_IN_R;
    const size_t begin = operand_start(formula, end);
    for (int i = 0; i < steps && isfinite(variable); i++) {
        const Jet f = run(formula, begin, end, gauge, variable, &(Doubts){0});
        const double step =
            f.d[0] == 0 ? 0 : 1 / (f.d[1] / f.d[0] - (f.d[2] - (in_r ? f.d[1] : 0)) / f.d[1]);
        variable -= in_r ? variable * step : step;
        if (fabs(step) < 4 * DBL_EPSILON * (in_r ? 1 : 1 + fabs(variable)))
            return in_r || fabs(variable) > DBL_EPSILON ? variable : 0;
    }
    return NAN;
}

static Jet rescued(const Formula *formula, double gauge, double variable, Jet plain, Doubts doubts)
{
    const bool near_origin = fabs(variable) < 1e-3 && variable != 0;
    const double centre = doubts.cancelled && near_origin ? 0
                          : doubts.hole
                              ? find_root(formula, doubts.hole, gauge, variable, STEPS_NEARBY)
                              : NAN;
    if (isfinite(centre)) {
        const Jet expanded = formula_near(formula, gauge, centre, variable);
        if (jet_is_finite(expanded))
            return expanded;
    }
    if (jet_is_finite(plain) && !doubts.divided_by_zero)
        return plain;
    const Jet wide = doubts.overflowed && !jet_is_finite(plain)
                         ? run_widely(formula, gauge, variable)
                         : jet_constant(NAN);
    if (jet_is_finite(wide))
        return wide;
    const Jet limit = formula_limit(formula, gauge, variable);
    return jet_is_finite(limit) ? limit : plain;
}

Jet formula_evaluate(const Formula *formula, double gauge, double variable)
{
    Doubts doubts = {0};
    const Jet plain = run(formula, 0, formula->length, gauge, variable, &doubts);
    return rescued(formula, gauge, variable, plain, doubts);
}

Jet formula_estimate(const Formula *formula, double variable)
{
    Doubts doubts = {0};
    const Jet plain = run(formula, 0, formula->length, 0, variable, &doubts);
    return doubts.overflowed && !jet_is_finite(plain) ? run_widely(formula, 0, variable) : plain;
}

/* With the derivatives that the formula's own jets have. */
static Jet sum_at(const Formula *formula, const Series *series, bool at_infinity, double variable)
{
    Jet sum = series_sum(series, at_infinity ? 1 / fabs(variable) : variable);
    const double *d = sum.d;
    if (formula->variable == FORMULA_IN_U) {
        const double w = -1 / variable;
        return (Jet){
            {d[0], d[1] * w, (d[2] + d[1]) * w * w, (d[3] + 3 * d[2] + 2 * d[1]) * w * w * w},
            sum.error};
    }
    return at_infinity ? (Jet){{d[0], -d[1], d[2], -d[3]}, sum.error} : sum;
}

/* Within an error, which each derivative may raise tenfold. A series knows nothing of
 * a term like exp(-1/r), and that shows in the derivatives first. */
static bool agrees(Jet direct, Jet sum, double error)
{
    bool close = isfinite(direct.d[0]);
    for (int n = 0; n < JET_TERMS; n++)
        close = close && !(fabs(direct.d[n] - sum.d[n]) > 4 * gsl_pow_int(10, n) * error);
    return close;
}

Jet formula_less_head(const Formula *formula, double gauge, int mu_power, const SplitSeries *series,
                      double variable)
{
    Jet factor = jet_constant(1);
    for (int i = 0; i < -mu_power && gauge != 0; i++)
        factor = jet_multiply(factor, jet_combine(1, jet_constant(1), gauge, jet_radius(variable)));
    const Jet head = sum_at(formula, &series->head, series->at_infinity, variable);
    Doubts doubts = {0};
    Jet plain = run(formula, 0, formula->length, gauge, variable, &doubts);
    /* Far out, exp(-u) (1 + tanh(u)) has an error bound that could hide a whole burst. */
    const bool magnified = doubts.overflowed && formula->variable == FORMULA_IN_U;
    /* The rescue is slow, and needless where the series is known to be better. */
    for (bool final = !doubts.cancelled && jet_is_finite(plain);; final = true) {
        plain = final ? rescued(formula, gauge, variable, plain, doubts) : plain;
        const Jet direct = jet_combine(1, jet_multiply(factor, plain), -1, head);
        if (final &&
            (direct.error <= GOOD_ENOUGH * fabs(direct.d[0]) ||
             !(series_rest_estimate(&series->rest, series->at_infinity ? 1 / fabs(variable)
                                                                       : variable) < direct.error)))
            return direct;
        const Jet rest = sum_at(formula, &series->rest, series->at_infinity, variable);
        const bool lost =
            !final && !magnified && !(isfinite(direct.error) && jet_is_finite(direct)) &&
            fabs(log(fabs(variable))) > log(1e3) && rest.error <= 1e-10 * fabs(rest.d[0]);
        const double most = magnified ? 1e-12 * (fabs(head.d[0]) + fabs(rest.d[0])) : INFINITY;
        const bool better =
            rest.error < direct.error && agrees(direct, rest, fmin(direct.error, most));
        if ((lost || better) && jet_is_finite(rest))
            return rest;
        if (final)
            return direct;
    }
}

size_t formula_landmarks(const Formula *formula, double gauge, double places[MOST_LANDMARKS])
{
    enum { STARTS = 4 };
    static const double starts[][STARTS] = {
        [FORMULA_IN_R] = {0.31, 0.87, 0.043, 3.7}, [FORMULA_IN_U] = {-1.3, 1.7, -230, 270}};
    size_t count = 0;
    for (size_t i = 0; i < STARTS * formula->length && count < MOST_LANDMARKS; i++) {
        const Operation operation = formula->code[i / STARTS].operation;
        const bool is_shifted = operation == OP_VARIABLE && formula->code[i / STARTS].number != 0;
        if (operation != OP_ADD && operation != OP_SUBTRACT && !is_shifted)
            continue;
        const double root = find_root(formula, i / STARTS + 1, gauge,
                                      starts[formula->variable][i % STARTS], STEPS_FROM_AFAR);
        bool known = isnan(root) || (formula->variable == FORMULA_IN_R && root <= 0);
        for (size_t j = 0; j < count; j++)
            known = known || fabs(places[j] - root) <= 16 * DBL_EPSILON * fabs(root);
        if (!known)
            places[count++] = root;
    }
    return count;
}
