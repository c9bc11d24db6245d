#include "formula/landmarks.h"

#include "formula/evaluate.h"
#include "formula/expansion.h"
#include "formula/functions.h"
#include "formula/structure.h"

#include <float.h>
#include <math.h>

enum { STEPS_NEARBY = 10, STEPS_FROM_AFAR = 30 };

#define SAME_PLACE (16 * DBL_EPSILON) /* two roots that differ by this share are one */

/* Newton's method ends with a step of a few roundings. That is a share of r, or of 1 + |u|. */
#define LAST_STEP (4 * DBL_EPSILON)

/* Newton's method starts from these. They avoid round numbers, where a part may be flat. */
enum { STARTS = 4 };
static const double starts[][STARTS] = {
    [FORMULA_IN_R] = {0.31, 0.87, 0.043, 3.7}, [FORMULA_IN_U] = {-1.3, 1.7, -230, 270}};

/* A part of a formula: the operand that ends before the instruction `end`. If `less` is not 0, the
 * operand that ends before that instruction is subtracted from it. */
typedef struct {
    size_t end, less;
} Part;

/* Newton's method for f/f', whose roots are simple whatever the order of those of f. In r, the
 * derivatives of a jet are by ln r, so the step is a share of r. A root in u that is within
 * rounding of 0 is given as 0. NaN if the steps do not converge. */
static double find_root(const Formula *formula, Part part, double gauge, double variable, int steps)
{
    const bool in_r = formula->variable == FORMULA_IN_R;
    for (int i = 0; i < steps && isfinite(variable); i++) {
        Jet f = formula_operand(formula, part.end, gauge, variable);
        if (part.less)
            f = jet_combine(1, f, -1, formula_operand(formula, part.less, gauge, variable));
        const double step =
            f.d[0] == 0 ? 0 : 1 / (f.d[1] / f.d[0] - (f.d[2] - (in_r ? f.d[1] : 0)) / f.d[1]);
        variable -= in_r ? variable * step : step;
        if (fabs(step) < LAST_STEP * (in_r ? 1 : 1 + fabs(variable)))
            return in_r || fabs(variable) > DBL_EPSILON ? variable : 0;
    }
    return NAN;
}

double formula_root_near(const Formula *formula, size_t end, double gauge, double start)
{
    return find_root(formula, (Part){end, 0}, gauge, start, STEPS_NEARBY);
}

/* Appends a root that is new, within rounding, and gives the new count. */
static size_t add_root(const Formula *formula, double places[MOST_LANDMARKS], size_t count,
                       double root)
{
    bool known = isnan(root) || (formula->variable == FORMULA_IN_R && root <= 0);
    for (size_t i = 0; i < count; i++)
        known = known || fabs(places[i] - root) <= SAME_PLACE * fabs(root);
    if (!known && count < MOST_LANDMARKS)
        places[count++] = root;
    return count;
}

size_t formula_landmarks(const Formula *formula, double gauge, double places[MOST_LANDMARKS])
{
    size_t count = 0;
    for (size_t end = 1; end <= formula->length && count < MOST_LANDMARKS; end++) {
        const Instruction *last = &formula->code[end - 1];
        const bool is_sum = last->operation == OP_ADD || last->operation == OP_SUBTRACT ||
                            (last->operation == OP_VARIABLE && last->number != 0);
        for (int i = 0; i < STARTS && is_sum; i++)
            count = add_root(formula, places, count,
                             find_root(formula, (Part){end, 0}, gauge, starts[formula->variable][i],
                                       STEPS_FROM_AFAR));
    }
    return count;
}

/* The part at whose roots the instruction i may make a kink. Its end is 0 if there is none. */
static Part critical_part(const Formula *formula, size_t i)
{
    const Instruction *instruction = &formula->code[i];
    const FunctionTrait trait = formula_functions[instruction->function].trait;
    switch (instruction->operation) {
    case OP_FUNCTION: return (Part){trait == TRAIT_BRANCHES || trait == TRAIT_LOGARITHM ? i : 0, 0};
    case OP_DIVIDE: return (Part){i, 0};
    case OP_MINIMUM:
    case OP_MAXIMUM: return (Part){i, formula_operand_start(formula, i)};
    case OP_POWER: {
        const Instruction *exponent = instruction - 1;
        const bool whole =
            exponent->operation == OP_NUMBER && exponent->number == rint(exponent->number);
        return (Part){whole ? 0 : formula_operand_start(formula, i), 0};
    }
    default: return (Part){0, 0};
    }
}

Kink formula_kink(const Formula *formula, double gauge, double limit)
{
    double landmarks[MOST_LANDMARKS];
    const size_t landmark_count = formula_landmarks(formula, gauge, landmarks);
    double places[MOST_LANDMARKS];
    size_t count = 0;
    for (size_t i = 0; i < formula->length; i++) {
        const Part part = critical_part(formula, i);
        for (size_t k = 0; k < STARTS + landmark_count && part.end > 0; k++) {
            const double start = k < STARTS ? starts[formula->variable][k] : landmarks[k - STARTS];
            count = add_root(formula, places, count,
                             find_root(formula, part, gauge, start, STEPS_FROM_AFAR));
        }
    }
    Kink worst = {false, INFINITY, NAN};
    for (const double *place = places; place < places + count; place++) {
        const bool inside = *place < limit * (1 - SAME_PLACE);
        const double order = inside ? formula_first_jump(formula, gauge, *place) : INFINITY;
        if (order < worst.order || (order == worst.order && *place < worst.place))
            worst = (Kink){true, order, *place};
    }
    return worst;
}
