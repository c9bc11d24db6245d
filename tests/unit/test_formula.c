#include "support.h"

#include "base/array.h"
#include "formula/structure.h"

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
        "exp(r*r)",  "log(1+r)",         "sqrt(1+r)",   "sin(3*r)",      "cos(3*r)",
        "tan(r)",    "asin(r)",          "acos(r)",     "atan(2*r)",     "sinh(r)",
        "cosh(r)",   "tanh(2*r)",        "erf(2*r)",    "abs(r-1)",      "r^r",
        "r^2.5",     "(1+r)/(2+sin(r))", "min(r, r^2)", "max(r, r^2)",   "-(r-1)^3",
        "sech(2*r)", "erfc(2*r)",        "asinh(3*r)",  "asinh(-1e9*r)", "atanh(r)"};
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
    check_mistake("2*sign(r)", 3, "a smooth step, such as tanh(r/0.1)");
    check_mistake("Heaviside(r)", 1, "(1+tanh(r/0.1))/2");
    check_mistake("step(r)", 1, "(1+tanh(r/0.1))/2");
    check_mistake("(1+r", 5, "expected \")\"");
    check_mistake("2r", 2, "write * to multiply");
    check_mistake("0,5*r", 2, "decimal point");
    check_mistake("sin r", 5, "parentheses");
    check_mistake("pow(r)", 6, "second argument");
    check_mistake("r + * 2", 5, "not \"*\"");
    check_mistake("1e999", 1, "too large");
    check_mistake("0x10", 1, "not a decimal");
    check_mistake("r∞", 2, "\"∞\"");
}

/* Each term within `tolerance` of the largest. */
static void check_same(const char *text, const char *tame, double r, double tolerance)
{
    const Jet got = evaluate(text, r);
    const Jet wanted = evaluate(tame, r);
    double size = 1e-290;
    for (int i = 0; i < JET_TERMS; i++)
        size = fmax(size, fabs(wanted.d[i]));
    for (int i = 0; i < JET_TERMS; i++)
        assert_that(fabs(got.d[i] - wanted.d[i]) <= tolerance * size,
                    "derivative %d of %s at %g is %.17g, not %.17g", i, text, r, got.d[i],
                    wanted.d[i]);
}

TEST(pasted_text_means_what_it_looks_like)
{
    check_same("−2×r·(1–r)÷μ", "-2*r*(1-r)/mu", 0.3, 0);
    check_same("sin(π\u00A0⋅\u2009𝑟)¹⁶\u202F∗ µ", "sin(pi*r)^16*mu", 0.3, 0);
    check_same("1.5×10⁻³*r²+1e−2*√(r)-r⁰¹²³⁴⁵⁶⁷⁸⁹", "1.5*10^-3*r^2+1e-2*sqrt(r)", 0.3, 0);
    check_mistake("π×r¹²−sinn(r)", 7, "did you mean sin?");
    check_mistake("2π", 2, "not \"π\"; write * to multiply");
    check_mistake("πr", 2, "write * to multiply");
    check_mistake("r²×", 4, "formula ends");
    check_mistake("sin²(r)", 4, "as in sin(r)^2");
}

TEST(latex_is_answered_with_the_plain_form)
{
    check_mistake("$\\sin^{16}(\\pi r)$", 1, "LaTeX; write sin(pi*r)^16");
    check_mistake("e^{-\\frac{1}{r(1-r)}}", 3, "write e^(-1/(r*(1-r)))");
    check_mistake("2 \\cdot \\sqrt{r}\\,\\arctan\\left(\\frac12 \\mu\\right)", 3,
                  "write 2*sqrt(r)*atan(1/2*mu)");
    check_mistake("1/-\\frac1r+\\frac{r}{2}^2", 4, "write 1/-(1/r)+(r/2)^2");
    check_mistake("\\sqrt[3]{r}", 1, "the plain form, such as");
    check_mistake("\\sin \\pi r", 1, "the plain form, such as");
    check_mistake("\\sin^{-1}(r)", 1, "the plain form, such as");
}

TEST(an_overflow_on_the_way_does_no_harm)
{
    static const char *const pairs[][2] = {
        {"sin(pi*r)^16/(1+exp(1000*(r-0.2)))",
         "sin(pi*r)^16*exp(-max(0,1000*(r-0.2)))/(1+exp(-abs(1000*(r-0.2))))"},
        {"1/cosh(2000*(r-0.5))", "2*exp(-abs(2000*(r-0.5)))/(1+exp(-abs(4000*(r-0.5))))"},
        {"r^2*exp(1/r)/(1+exp(1/r))", "r^2/(1+exp(-1/r))"},
        {"log(1+exp(800+r))", "800+r"},
        {"sinh(900+r)/cosh(900+r)*sin(r)", "sin(r)"},
        {"atan(exp(900+r))+erf(exp(1/r+9))+tanh(exp(900+r))+exp(-exp(900+r))", "pi/2+2"},
        {"sqrt(exp(1000+2*atan(r)))*exp(-500)", "exp(atan(r))"},
        {"sech(900+r)*cosh(900+r)*sin(r)", "sin(r)"},
        {"log(cosh(240+r))-240", "r-log(2)"},
        {"sqrt(cosh(400+atan(r)))*exp(-200)", "exp(atan(r)/2)/sqrt(2)"},
        {"asinh(-exp(900+atan(r)))", "-900-atan(r)-log(2)"},
        {"(r*1e-200)^3/(r*1e-200)^2*1e200", "r"},
    };
    static const double radii[] = {1e-30, 1e-9, 1e-3, 0.1, 0.4, 0.85, 0.909, 0.95, 1, 7, 1e6};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        for (size_t k = 0; k < COUNT_OF(radii); k++)
            check_same(pairs[i][0], pairs[i][1], radii[k], 1e-9);
}

/* The series must agree with the jets wherever both apply. */
TEST(limits_know_every_function)
{
    static const char *const cases[] = {
        "exp(r)",  "log(r)",     "sqrt(r)",   "sin(r)",      "cos(r)",      "tan(r)",     "asin(r)",
        "acos(r)", "atan(r)",    "atan(9*r)", "sinh(r)",     "cosh(r)",     "tanh(r)",    "erf(r)",
        "abs(-r)", "r^r",        "mu",        "min(r, 1-r)", "max(r, 1-r)", "(-r)^3",     "sech(r)",
        "erfc(r)", "erfc(-9*r)", "asinh(r)",  "asinh(-9*r)", "atanh(r)",    "atanh(-2*r)"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[64];
        text_format(text, sizeof text, "(r-0.4)*%s/(r-0.4)", cases[i]);
        check_same(text, cases[i], 0.4, 1e-13);
    }
}

TEST(plain_limits_are_taken)
{
    static const struct {
        const char *text;
        double r;
        const char *tame;
    } cases[] = {
        {"exp(1/(r*(r-1)))", 0, "0"},
        {"exp(1/(r*(r-1)))", 1, "0"},
        {"exp(1/(r^2-r))", 0, "0"},
        {"exp(-1/(r*(1-r)))", 1, "0"},
        {"exp(-1/r)", 0, "0"},
        {"exp(-1/r)*sin(1/r)", 0, "0"},
        {"exp(-((1/r-3)/0.4)^2)/r^4", 0, "0"},
        {"exp(-((1/r-3)/0.4)^2)/r^14", 1e-30, "0"},
        {"exp(-1/(r-0.5)^2)", 0.5, "0"},
        {"exp(-1/max(0.5-r, 0))", 0.5, "0"},
        {"exp(-1/r)/(exp(-1/r)+exp(-1/(1-r)))", 1, "1"},
        {"1/(1+exp(1/(r^2-r)))", 0, "1"},
        {"r^3*log(r)", 0, "0"},
        {"(1-r)^4*log(1-r)", 1, "0"},
        {"r^(2+r)/r^2", 0, "1"},
        {"sin(r)^3/r", 0, "0"},
        {"(1+r)^(1/r)", 0, "e"},
        {"(1-cos(r))/r^2", 0, "0.5"},
        {"(1-cos(r))/r^2", 1e-30, "0.5"},
        {"1-cos(r)", 1e-7, "2*sin(r/2)^2"},
        {"log(1+r)/r", 1e-12, "1-r/2"},
        {"tanh(log(1-r))", 1, "((1-r)^2-1)/((1-r)^2+1)"},
        {"acos(r)^8", 1, "0"},
        {"erfc(1/r)*exp(1/r^2)/r", 0, "1/sqrt(pi)"},
        {"asinh(1/r)+log(r)", 0, "log(2)"},
        {"sech(1/r)*exp(1/r)", 0, "2"},
        {"atanh(1-r)+log(r)/2", 0, "log(2)/2"},
        {"sin(r-0.3)/(r-0.3)", 0.3, "1-(r-0.3)^2/6"},
        {"sin(r-0.3)/(r-0.3)", 0.30000000000000004, "1-(r-0.3)^2/6"},
        {"sin(pi*r)/(1-r)", 1, "pi-pi^3*(1-r)^2/6"},
        {"(1-r)/sin(pi*r)", 1, "1/pi+pi*(1-r)^2/6"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_same(cases[i].text, cases[i].tame, cases[i].r, 1e-13);
}

TEST(digits_are_kept_beside_a_limit)
{
    for (int power = -15; power < -2; power++) {
        const double gap = pow(10, power);
        check_same("sin(pi*r)/(1-r)", "pi-pi^3*(1-r)^2/6+pi^5*(1-r)^4/120-pi^7*(1-r)^6/5040",
                   1 - gap, 1e-10);
        check_same("(1-cos(r-0.3))/(r-0.3)^2", "1/2-(r-0.3)^2/24+(r-0.3)^4/720", 0.3 + gap, 1e-10);
    }
}

TEST(poles_and_undefined_values_stay_so)
{
    static const struct {
        const char *text;
        double r;
    } cases[] = {
        {"1/r", 0},
        {"log(r)", 0},
        {"sin(r)/r^2", 0},
        {"sin(1/r)", 0},
        {"r^2*exp(1/r)", 0},
        {"r^2/r^(3+r)", 0},
        {"r^2*exp(-3*log(r))", 0},
        {"sqrt(r-1)*exp(-1/r)", 0},
        {"1/(r-0.5)", 0.5},
        {"exp(1/(r-0.5))", 0.5},
        {"abs(r-0.5)/(r-0.5)", 0.5},
        {"sqrt(1-r)", 1},
        {"(1-r)^2.5", 1},
        {"(1-r)^3*log(1-r)", 1},
        {"exp(1000*r)", 0.9},
        {"0*log(-r)", 0.5},
        {"0/0", 0.5},
        {"r/0", 0.5},
        {"(r-r)/(r-r)", 0.5},
        {"asin(2*r)", 0.6},
        {"max(0, sqrt(-r))", 0.5},
        {"sqrt(-r)^0.5*exp(-1e9)", 0.5},
        {"exp(-1/sqrt(-r))", 0.5},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_that(!jet_is_finite(evaluate(cases[i].text, cases[i].r)), "%s", cases[i].text);
}

/* The values are mpmath's. */
TEST(the_rarer_functions_keep_their_digits)
{
    assert_near(evaluate("erfc(r)", 10).d[0] / 2.088487583762544757e-45, 1, 1e-14);
    assert_near(evaluate("erfc(r)*exp(r^2)", 30).d[0], 0.018795888861416751497, 1e-16);
    assert_near(evaluate("sech(r)", 3).d[0], 0.099327927419433207829, 1e-16);
    assert_near(evaluate("asinh(r)", 1e-10).d[0], 1e-10, 1e-25);
    assert_near(evaluate("atanh(r)", 0.5).d[0], 0.5493061443340548457, 2e-16);
}

static bool ignores_gauge(const char *text)
{
    Formula formula;
    assert_true(formula_parse(&formula, text, FORMULA_IN_R, &(FormulaMistake){0, ""}));
    return formula_ignores_gauge(&formula);
}

TEST(a_factor_mu_cubed_is_seen_in_any_form)
{
    static const char *const with[] = {"0",        "-0.0",         "r*mu^3",      "-mu*r*mu^2",
                                       "(mu*r)^3", "mu^3+r/mu^-3", "mu^4/mu*e^r", "mu^(6/2)"};
    static const char *const without[] = {"1",        "r",        "mu^2", "mu^3+r", "mu^3*exp(mu)",
                                          "mu^(3*r)", "mu^3*r^mu"};
    for (size_t i = 0; i < COUNT_OF(with); i++)
        assert_that(ignores_gauge(with[i]), "%s", with[i]);
    for (size_t i = 0; i < COUNT_OF(without); i++)
        assert_that(!ignores_gauge(without[i]), "%s", without[i]);
}

/* Series run deep right operands first, which must not change what the formula means. */
TEST(a_deep_formula_has_its_limit)
{
    char deep[FORMULA_MAX_LENGTH] = "r";
    char text[FORMULA_MAX_LENGTH];
    for (int depth = 1; depth < FORMULA_MAX_DEPTH - 2; depth++) {
        text_format(text, sizeof text, depth % 2 ? "2-r/(3+%s)" : "1+r*atan(%s)", deep);
        text_copy(deep, sizeof deep, text);
    }
    text_format(text, sizeof text, "(r-0.4)*(%s)/(r-0.4)", deep);
    check_same(text, deep, 0.4, 1e-12);

    text_copy(deep, sizeof deep, "r"); /* a balanced tree needs the most room */
    for (int level = 0; level < 6; level++) {
        text_format(text, sizeof text, "(%s)%c(r+(%s)^2)", deep, level % 2 ? '-' : '/', deep);
        text_copy(deep, sizeof deep, text);
    }
    text_format(text, sizeof text, "(r-0.4)*(%s)/(r-0.4)", deep);
    check_same(text, deep, 0.4, 1e-12);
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
        cmocka_unit_test(pasted_text_means_what_it_looks_like),
        cmocka_unit_test(latex_is_answered_with_the_plain_form),
        cmocka_unit_test(an_overflow_on_the_way_does_no_harm),
        cmocka_unit_test(limits_know_every_function),
        cmocka_unit_test(plain_limits_are_taken),
        cmocka_unit_test(digits_are_kept_beside_a_limit),
        cmocka_unit_test(poles_and_undefined_values_stay_so),
        cmocka_unit_test(the_rarer_functions_keep_their_digits),
        cmocka_unit_test(a_factor_mu_cubed_is_seen_in_any_form),
        cmocka_unit_test(a_deep_formula_has_its_limit),
        cmocka_unit_test(length_and_depth_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
