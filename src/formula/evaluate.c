#include "formula/evaluate.h"

#include "formula/expansion.h"
#include "formula/functions.h"
#include "formula/landmarks.h"
#include "formula/structure.h"

#include <float.h>
#include <gsl/gsl_math.h>

#define HALF_THE_DIGITS 1e-8 /* a sum that is this share of an operand has cancelled */
#define MAGNIFYING 1e3       /* a factor this large lifts rounding above the tables' 1e-13 */

/* Closer than this to a root of both its operands, in ln r or in u, the third derivative of a
 * quotient loses too many digits. */
#define NEAR_ROOT_IN_R 0.01
#define NEAR_ROOT_IN_U 0.1

/* This close to its root, in ln r or in u, a divisor is no more than a few roundings of the
 * variable. */
#define AT_ROOT (16 * DBL_EPSILON)

/* Within this distance of 0 or of infinity, a series about that point converges quickly. */
#define NEAR_END 1e-3

/* Relative errors. A direct value within GOOD_ENOUGH needs no series. A series within
 * TRUSTED_SERIES may be used unchecked. After a magnifying factor, a series must match the direct
 * value within STRICT_AGREEMENT. */
#define GOOD_ENOUGH 1e-14
#define TRUSTED_SERIES 1e-10
#define STRICT_AGREEMENT 1e-12

/* A jet bounds only the error of its value. A series may differ from that value by VALUE_LEEWAY
 * times the bound, and from each further derivative by DERIVATIVE_LEEWAY times as much again. */
enum { VALUE_LEEWAY = 4, DERIVATIVE_LEEWAY = 10 };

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
    bool cancelled;       /* a sum lost half its digits, as 1 - cos(r) does near 0 */
    bool overflowed;      /* an exponential did, or it is large enough to magnify rounding */
    size_t hole;          /* the place of a division that is close to 0/0, or 0 */
} Doubts;

static bool is_near_root(const Formula *formula, Jet u)
{
    return fabs(u.d[0]) <
           (formula->variable == FORMULA_IN_R ? NEAR_ROOT_IN_R : NEAR_ROOT_IN_U) * fabs(u.d[1]);
}

/* At the variable 0 only an exact 0 counts, since that variable has no rounding. */
static bool is_at_root(Jet divisor, double variable)
{
    return variable == 0 ? divisor.d[0] == 0 : fabs(divisor.d[0]) < AT_ROOT * fabs(divisor.d[1]);
}

/* Runs the instructions from `begin` up to `end` on jets, and gives the top of the stack. */
static Jet run(const Formula *formula, size_t begin, size_t end, double gauge, double variable,
               Doubts *doubts)
{
    Jet stack[FORMULA_STACK]; /* the operands that wait; the newest is in `value` */
    size_t waiting = 0;
    Jet value = jet_constant(0);
    for (size_t i = begin; i < end; i++) {
        const Operation operation = formula->code[i].operation;
        const Jet last = value;
        FunctionTrait trait = TRAIT_NONE;
        if (formula_arity(operation) == 0) {
            stack[waiting++] = last;
            value = operand(formula, &formula->code[i], gauge, variable);
        } else if (operation == OP_FUNCTION) {
            const Function *function = &formula_functions[formula->code[i].function];
            value = function->jet(last);
            trait = function->trait;
        } else if (waiting > 0) {
            value = jet_apply(operation, stack[--waiting], last);
            if (operation == OP_DIVIDE && is_near_root(formula, last) &&
                is_near_root(formula, stack[waiting]))
                doubts->hole = i;
        }
        if (operation == OP_DIVIDE)
            doubts->divided_by_zero |= is_at_root(last, variable);
        else if (operation == OP_ADD || operation == OP_SUBTRACT || trait == TRAIT_LOGARITHM)
            doubts->cancelled |= fabs(value.d[0]) < HALF_THE_DIGITS * fabs(last.d[0]);
        else if (trait == TRAIT_GROWS)
            doubts->overflowed |= fabs(value.d[0]) > MAGNIFYING && isfinite(last.d[0]);
    }
    return value;
}

static Jet run_widely(const Formula *formula, double gauge, double variable)
{
    WideJet stack[FORMULA_STACK];
    size_t waiting = 0;
    WideJet value = wide_of(jet_constant(0));
    for (const Instruction *next = formula->code; next < formula->code + formula->length; next++) {
        if (formula_arity(next->operation) == 0) {
            stack[waiting++] = value;
            value = wide_of(operand(formula, next, gauge, variable));
        } else if (next->operation == OP_FUNCTION) {
            const Function *function = &formula_functions[next->function];
            value = function->wide ? function->wide(value)
                                   : wide_of(function->jet(wide_narrowed(value)));
        } else if (waiting > 0) {
            value = wide_apply(next->operation, stack[--waiting], value);
        }
        /* A 0 drops its exponent, which would otherwise drown the other term of a sum. */
        if (value.jet.d[0] == 0 && jet_is_constant(value.jet))
            value = wide_of(jet_constant(0));
    }
    return wide_narrowed(value);
}

Jet formula_operand(const Formula *formula, size_t end, double gauge, double variable)
{
    return run(formula, formula_operand_start(formula, end), end, gauge, variable, &(Doubts){0});
}

/* The point close by at which digits are lost, and whose series would keep them; or NaN. */
static double trouble_spot(const Formula *formula, double gauge, double variable, Doubts doubts)
{
    if (doubts.cancelled && fabs(variable) < NEAR_END && variable != 0)
        return 0;
    return doubts.hole ? formula_root_near(formula, doubts.hole, gauge, variable) : NAN;
}

/* The plain result, or a better one if the doubts call for that. The series about a point close by
 * is tried first. Where there is no result at all, wide jets follow, and last the limit. */
static Jet rescued(const Formula *formula, double gauge, double variable, Jet plain, Doubts doubts)
{
    const double centre = trouble_spot(formula, gauge, variable, doubts);
    if (isfinite(centre)) {
        bool only_nearby = false;
        const Jet expanded = formula_near(formula, gauge, centre, variable, &only_nearby);
        /* Beside a 0/0 only the derivatives are poor, so the plain value can check the series. */
        const bool confirmed = doubts.hole && fabs(expanded.d[0] - plain.d[0]) <
                                                  plain.error + GOOD_ENOUGH * fabs(plain.d[0]);
        if (jet_is_finite(expanded) && (!only_nearby || confirmed))
            return expanded;
    }
    if (jet_is_finite(plain) && !doubts.divided_by_zero)
        return plain;
    if (doubts.overflowed && !jet_is_finite(plain)) {
        const Jet wide = run_widely(formula, gauge, variable);
        if (jet_is_finite(wide))
            return wide;
    }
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

/* The sum of a series, with derivatives by ln r or by u, as the formula's own jets have them.
 * series_sum() gives them by ln x. At infinity x is 1/r, which turns the sign of the odd ones. A
 * series in u is always at infinity, where d/du is -1/u times d/d(ln x). */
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

/* Whether a direct value with this error and the sum of a series agree. The derivatives are
 * compared too, since a series lacks any term like exp(-1/r), and they show that first. A
 * derivative that is NaN does not count against the series. */
static bool agrees(Jet direct, Jet sum, double error)
{
    bool close = isfinite(direct.d[0]);
    for (int n = 0; n < JET_TERMS; n++)
        close = close && !(fabs(direct.d[n] - sum.d[n]) >
                           VALUE_LEEWAY * gsl_pow_int(DERIVATIVE_LEEWAY, n) * error);
    return close;
}

/* Whether the rest of a series is more accurate than the direct difference, and agrees with it. Far
 * out, a formula like exp(-u) (1 + tanh(u)) magnifies its error bound until that could hide a whole
 * burst, so there the agreement must be strict. */
static bool rest_is_better(Jet rest, Jet direct, Jet head, bool magnified)
{
    const double most =
        magnified ? STRICT_AGREEMENT * (fabs(head.d[0]) + fabs(rest.d[0])) : INFINITY;
    return jet_is_finite(rest) && rest.error < direct.error &&
           agrees(direct, rest, fmin(direct.error, most));
}

/* Whether the rest may stand in unchecked, because the direct difference is no number at all. */
static bool rest_is_all(Jet rest, Jet direct, double variable)
{
    return jet_is_finite(rest) && !(isfinite(direct.error) && jet_is_finite(direct)) &&
           fmin(fabs(variable), 1 / fabs(variable)) < NEAR_END &&
           rest.error <= TRUSTED_SERIES * fabs(rest.d[0]);
}

Jet formula_less_head(const Formula *formula, double gauge, int mu_power, const SplitSeries *series,
                      double variable)
{
    const Instruction *first = formula->code;
    if (formula->length == 1 && first->operation == OP_NUMBER && first->number == 0)
        return jet_constant(0);
    const Jet inverse_mu = jet_combine(1, jet_constant(1), gauge, jet_radius(variable));
    Jet factor = jet_constant(1);
    for (int i = 0; i < -mu_power && gauge != 0; i++)
        factor = jet_multiply(factor, inverse_mu);
    const Jet head = series->head.count == 0
                         ? jet_constant(0)
                         : sum_at(formula, &series->head, series->at_infinity, variable);
    Doubts doubts = {0};
    const Jet plain = run(formula, 0, formula->length, gauge, variable, &doubts);
    const bool magnified = doubts.overflowed && formula->variable == FORMULA_IN_U;

    /* rescued() is slow, so where the plain result needs it, the rest of the series is tried first.
     * A 0/0 in u is excepted: it may lie anywhere, also where the series at infinity fails. */
    const bool at_hole = formula->variable == FORMULA_IN_U &&
                         (doubts.hole || (isnan(plain.d[0]) && series->rest.count == 0));
    if ((doubts.cancelled || !jet_is_finite(plain)) && !at_hole) {
        const Jet direct = jet_combine(1, jet_multiply(factor, plain), -1, head);
        const Jet rest = sum_at(formula, &series->rest, series->at_infinity, variable);
        if (rest_is_better(rest, direct, head, magnified) ||
            (!magnified && rest_is_all(rest, direct, variable)))
            return rest;
    }

    /* Otherwise the series is summed only where the direct difference may have lost digits. */
    const Jet whole = rescued(formula, gauge, variable, plain, doubts);
    const Jet direct = jet_combine(1, jet_multiply(factor, whole), -1, head);
    const double x = series->at_infinity ? 1 / fabs(variable) : variable;
    if (direct.error <= GOOD_ENOUGH * fabs(direct.d[0]) ||
        !(series_rest_estimate(&series->rest, x) < direct.error))
        return direct;
    const Jet rest = sum_at(formula, &series->rest, series->at_infinity, variable);
    return rest_is_better(rest, direct, head, magnified) ? rest : direct;
}
