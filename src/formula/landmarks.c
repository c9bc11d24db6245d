#include "formula/landmarks.h"

#include "formula/evaluate.h"

#include <float.h>
#include <math.h>

enum { STEPS_NEARBY = 10, STEPS_FROM_AFAR = 30 };

/* Newton's method starts from these. They are no round numbers, where a part may well be flat. */
enum { STARTS = 4 };
static const double starts[][STARTS] = {
    [FORMULA_IN_R] = {0.31, 0.87, 0.043, 3.7}, [FORMULA_IN_U] = {-1.3, 1.7, -230, 270}};

/* Newton's method for f/f', whose roots are simple whatever the order of those of f. In r, the
 * derivatives of a jet are by ln r, so the step is a share of r. */
static double find_root(const Formula *formula, size_t end, double gauge, double variable,
                        int steps)
{
    const bool in_r = formula->variable == FORMULA_IN_R;
    for (int i = 0; i < steps && isfinite(variable); i++) {
        const Jet f = formula_operand(formula, end, gauge, variable);
        const double step =
            f.d[0] == 0 ? 0 : 1 / (f.d[1] / f.d[0] - (f.d[2] - (in_r ? f.d[1] : 0)) / f.d[1]);
        variable -= in_r ? variable * step : step;
        if (fabs(step) < 4 * DBL_EPSILON * (in_r ? 1 : 1 + fabs(variable)))
            return in_r || fabs(variable) > DBL_EPSILON ? variable : 0;
    }
    return NAN;
}

double formula_root_near(const Formula *formula, size_t end, double gauge, double start)
{
    return find_root(formula, end, gauge, start, STEPS_NEARBY);
}

/* Appends a root that is new, within rounding, and gives the new count. */
static size_t add_root(const Formula *formula, double places[MOST_LANDMARKS], size_t count,
                       double root)
{
    bool known = isnan(root) || (formula->variable == FORMULA_IN_R && root <= 0);
    for (size_t i = 0; i < count; i++)
        known = known || fabs(places[i] - root) <= 16 * DBL_EPSILON * fabs(root);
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
            count = add_root(
                formula, places, count,
                find_root(formula, end, gauge, starts[formula->variable][i], STEPS_FROM_AFAR));
    }
    return count;
}
