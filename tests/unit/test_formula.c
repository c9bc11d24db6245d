#include "support.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <string.h>

static Jet evaluate(const char *text, double r)
{
    Formula formula;
    FormulaMistake mistake = {0, ""};
    const bool parsed = formula_parse(&formula, text, FORMULA_IN_R, &mistake);
    assert_that(parsed, "%s: %s", text, mistake.cause);
    return formula_evaluate(&formula, 1, r);
}

TEST(operators_bind_as_in_mathematics)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"1+2*3", 7}, {"-2^2", -4},  {"2^3^2", 512},           {"2**-1", 0.5},
                 {"8/4/2", 1}, {"1-2-3", -4}, {" ( 1 + R ) * 2 ", 3},   {"5e-1+.5", 1},
                 {"PI", M_PI}, {"ln(e)", 1},  {"max(r, min(2, 3))", 2}, {"pow(-2, 3)", -8},
                 {"3*mu", 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_near(evaluate(cases[i].text, 0.5).d[0], cases[i].value, 1e-15);
}

/* Each derivative against a central difference of the one before, in ln r. */
TEST(derivatives_are_exact)
{
    static const char *const cases[] = {
        "exp(r*r)", "log(1+r)",         "sqrt(1+r)",   "sin(3*r)",    "cos(3*r)",
        "tan(r)",   "asin(r)",          "acos(r)",     "atan(2*r)",   "sinh(r)",
        "cosh(r)",  "tanh(2*r)",        "erf(2*r)",    "abs(r-1)",    "r^r",
        "r^2.5",    "(1+r)/(2+sin(r))", "min(r, r^2)", "max(r, r^2)", "-(r-1)^3"};
    const double h = 1e-5;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Jet at = evaluate(cases[i], 0.4);
        const Jet above = evaluate(cases[i], 0.4 * exp(h));
        const Jet below = evaluate(cases[i], 0.4 * exp(-h));
        for (int order = 1; order < JET_TERMS; order++)
            assert_that(fabs(at.d[order] - (above.d[order - 1] - below.d[order - 1]) / (2 * h)) <
                            1e-8,
                        "derivative %d of %s", order, cases[i]);
    }
    assert_near(evaluate("cos(0)*acos(r)+erf(r)+tanh(r)", 0.4).d[0],
                acos(0.4) + erf(0.4) + tanh(0.4), 1e-15);
}

static void check_mistake(const char *text, int column, const char *cause)
{
    Formula formula;
    FormulaMistake mistake = {0, ""};
    assert_false(formula_parse(&formula, text, FORMULA_IN_R, &mistake));
    assert_that(mistake.column == column && strstr(mistake.cause, cause), "%.40s: column %d: %s",
                text, mistake.column, mistake.cause);
}

TEST(mistakes_name_their_column)
{
    check_mistake("", 1, "formula ends");
    check_mistake("r^2 * sinn(r)", 7, "did you mean sin?");
    check_mistake("(1+r", 5, "expected \")\"");
    check_mistake("2r", 2, "write * to multiply");
    check_mistake("0,5*r", 2, "decimal point");
    check_mistake("sin r", 5, "parentheses");
    check_mistake("pow(r)", 6, "second argument");
    check_mistake("r + * 2", 5, "not \"*\"");
    check_mistake("1e999", 1, "too large");
    check_mistake("0x10", 1, "not a decimal");
    check_mistake("r²", 2, "\"²\"");
}

TEST(length_and_depth_are_limited)
{
    char text[2 * FORMULA_MAX_LENGTH] = "";
    for (int depth = 1; depth < FORMULA_MAX_DEPTH; depth++)
        text_append(text, sizeof text, "0+1*max(0,");
    text_append(text, sizeof text, "0+1*r");
    for (int depth = 1; depth < FORMULA_MAX_DEPTH; depth++)
        text_append(text, sizeof text, ")");
    assert_near(evaluate(text, 0.25).d[0], 0.25, 0); /* the fullest that the stack can get */

    memset(text, '(', FORMULA_MAX_LENGTH);
    check_mistake(text, FORMULA_MAX_DEPTH + 1, "nested");
    memset(text, '1', sizeof text - 1);
    check_mistake(text, FORMULA_MAX_LENGTH + 1, "longer");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_mathematics),
        cmocka_unit_test(derivatives_are_exact),
        cmocka_unit_test(mistakes_name_their_column),
        cmocka_unit_test(length_and_depth_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
