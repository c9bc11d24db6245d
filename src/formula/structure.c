#include "formula/structure.h"

#include "formula/evaluate.h"
#include "formula/functions.h"

#include <math.h>

/* An angle is reduced if its constant part is this many times its change within reach. One that
 * passes through 0 there must keep its form: that 0 may cancel a pole, as in sin(5 u)/u. */
#define LARGE_ANGLE 100

size_t formula_operand_start(const Formula *formula, size_t end)
{
    for (int missing = 1; missing > 0 && end > 0;)
        missing += formula_arity(formula->code[--end].operation) - 1;
    return end;
}

static bool uses(const Formula *formula, size_t end, Operation operation)
{
    bool found = false;
    for (size_t i = formula_operand_start(formula, end); i < end; i++)
        found = found || formula->code[i].operation == operation;
    return found;
}

/* The power p for which the operand that ends before `end` is homogeneous in mu, or NaN. `left` and
 * `right` are those of its own operands. */
static double power_of_mu(const Formula *formula, size_t end, double left, double right)
{
    const Instruction *last = &formula->code[end - 1];
    switch (last->operation) {
    case OP_NUMBER:
    case OP_VARIABLE: return 0;
    case OP_MU: return 1;
    case OP_FUNCTION: return right == 0 || last->function == NEGATION ? right : NAN;
    case OP_MULTIPLY: return left + right;
    case OP_DIVIDE: return left - right;
    case OP_POWER:
        if (right != 0 || (left != 0 && uses(formula, end - 1, OP_VARIABLE)))
            return NAN;
        return left == 0 ? 0 : left * formula_operand(formula, end - 1, 0, 1).d[0];
    default: return left == right ? left : NAN;
    }
}

bool formula_ignores_gauge(const Formula *formula)
{
    /* Two spare places at the bottom let every instruction read two operands. */
    double powers[FORMULA_STACK + 2] = {0};
    size_t top = 1;
    for (size_t end = 1; end <= formula->length; end++) {
        const double power = power_of_mu(formula, end, powers[top - 1], powers[top]);
        top = top + 1 - (size_t)formula_arity(formula->code[end - 1].operation);
        powers[top] = power;
    }
    if (powers[top] == 3)
        return true;
    const bool is_constant = powers[top] == 0 && !uses(formula, formula->length, OP_VARIABLE);
    return is_constant && formula_operand(formula, formula->length, 0, 1).d[0] == 0;
}

/* Whether the operand that ends before `end` is a + b u by its form, where b may be 0. */
static bool is_linear(const Formula *formula, size_t end)
{
    for (size_t i = formula_operand_start(formula, end); i < end; i++) {
        const Instruction *next = &formula->code[i];
        const int arity = formula_arity(next->operation);
        const bool right = arity > 0 && uses(formula, i, OP_VARIABLE);
        const bool left =
            arity > 1 && uses(formula, formula_operand_start(formula, i), OP_VARIABLE);
        const bool stays_linear = next->operation == OP_ADD || next->operation == OP_SUBTRACT ||
                                  (next->operation == OP_FUNCTION && next->function == NEGATION) ||
                                  (next->operation == OP_MULTIPLY && !(left && right)) ||
                                  (next->operation == OP_DIVIDE && !right);
        if ((left || right) && !stays_linear)
            return false;
    }
    return true;
}

/* Each u, each linear sum and each large linear angle becomes one OP_VARIABLE. The constant part
 * of such an angle is reduced modulo 2 pi through its sine and cosine, which keeps its digits. */
void formula_substitute(Formula *result, const Formula *formula, double origin, double scale,
                        double reach)
{
    *result = *formula;
    if (origin == 0 && scale == 1)
        return;
    result->length = 0;
    for (size_t end = 1; end <= formula->length; end++) {
        const Instruction *last = &formula->code[end - 1];
        const bool is_angle = end < formula->length && last[1].operation == OP_FUNCTION &&
                              formula_functions[last[1].function].trait == TRAIT_PERIODIC;
        const bool must_fold = last->operation == OP_VARIABLE || last->operation == OP_ADD ||
                               last->operation == OP_SUBTRACT;
        result->code[result->length++] = *last;
        if (!(must_fold || is_angle) || !uses(formula, end, OP_VARIABLE) ||
            !is_linear(formula, end))
            continue;
        const Jet line = formula_operand(formula, end, 0, origin);
        const double slope = scale * line.d[1];
        const bool reduce = is_angle && fabs(line.d[0]) > LARGE_ANGLE * (1 + reach * fabs(slope));
        if (must_fold || reduce) {
            result->length = formula_operand_start(result, result->length);
            result->code[result->length++] = (Instruction){
                OP_VARIABLE, .number = reduce ? atan2(sin(line.d[0]), cos(line.d[0])) : line.d[0],
                .slope = slope};
        }
    }
}
