/* sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | variable | "mu" | "pi" | "e" | function "(" sum ["," sum] ")" | "(" sum ")" */
#include "formula/formula.h"

#include "base/array.h"
#include "base/text.h"
#include "base/words.h"
#include "formula/notation.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define NAME_START LETTERS "_"

static const struct {
    const char *name;
    Operation operation;
    double number;
} vocabulary[] = {
    {"mu", OP_MU, 0},       {"r", OP_VARIABLE, 0},  {"pi", OP_NUMBER, M_PI}, {"e", OP_NUMBER, M_E},
    {"exp", OP_EXP, 0},     {"log", OP_LOG, 0},     {"ln", OP_LOG, 0},       {"sqrt", OP_SQRT, 0},
    {"sin", OP_SIN, 0},     {"cos", OP_COS, 0},     {"tan", OP_TAN, 0},      {"asin", OP_ASIN, 0},
    {"acos", OP_ACOS, 0},   {"atan", OP_ATAN, 0},   {"sinh", OP_SINH, 0},    {"cosh", OP_COSH, 0},
    {"tanh", OP_TANH, 0},   {"erf", OP_ERF, 0},     {"abs", OP_ABS, 0},      {"pow", OP_POWER, 0},
    {"min", OP_MINIMUM, 0}, {"max", OP_MAXIMUM, 0},
};

typedef struct {
    const char *typed;
    PlainFormula plain;
    const char *next; /* in the plain text */
    int depth;
    FormulaVariable variable;
    Formula *formula;
    FormulaMistake *mistake;
} Parser;

static const char *as_typed(const Parser *parser, const char *at)
{
    return parser->typed + parser->plain.origin[at - parser->plain.text];
}

PRINTF_LIKE(3, 4) static bool complain(Parser *parser, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(parser->mistake->cause, sizeof parser->mistake->cause, format, arguments);
    va_end(arguments);
    parser->mistake->column =
        utf8_count(parser->typed, (size_t)(as_typed(parser, at) - parser->typed)) + 1;
    return false;
}

static bool accept(Parser *parser, const char *token)
{
    parser->next += strspn(parser->next, " \t\r\n");
    if (strncmp(parser->next, token, strlen(token)) != 0)
        return false;
    parser->next += strlen(token);
    return true;
}

static bool unexpected(Parser *parser, const char *wanted)
{
    const char *at = parser->next;
    if (!*at)
        return complain(parser, at, "expected %s, but the formula ends", wanted);
    const char *shown = as_typed(parser, at);
    const char *end = shown;
    utf8_next(&end);
    const bool comma_in_number =
        *at == ',' && at > parser->plain.text && strchr(DIGITS, at[-1]) && strspn(end, DIGITS) > 0;
    return complain(parser, at, "expected %s, not \"%.*s\"%s", wanted, (int)(end - shown), shown,
                    comma_in_number                         ? "; write a decimal point, not a comma"
                    : strspn(at, NAME_START DIGITS "(") > 0 ? "; write * to multiply"
                                                            : "");
}

static bool expect(Parser *parser, const char *token, const char *wanted)
{
    return accept(parser, token) || unexpected(parser, wanted);
}

static bool emit(Parser *parser, Operation operation, double number)
{
    parser->formula->code[parser->formula->length++] =
        (Instruction){operation, number, operation == OP_VARIABLE};
    return true;
}

static bool parse_number(Parser *parser)
{
    const char *start = parser->next;
    char *end = NULL;
    const double value = strtod(start, &end);
    if (end == start || strspn(start, DIGITS ".eE+-") < (size_t)(end - start))
        return complain(parser, start, "this is not a decimal number");
    if (!isfinite(value))
        return complain(parser, start, "this number is too large");
    parser->next = end;
    return emit(parser, OP_NUMBER, value);
}

/* NOLINTBEGIN(misc-no-recursion): the grammar is recursive; parse_signed() bounds the depth. */
static bool parse_sum(Parser *parser);

static bool parse_name(Parser *parser)
{
    const char *start = parser->next;
    const size_t length = strspn(start, NAME_START DIGITS);
    char name[24];
    text_format(name, sizeof name, "%.*s", (int)length, start);
    const char *names[COUNT_OF(vocabulary) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(vocabulary); i++)
        names[i] = vocabulary[i].name;
    const char *const *known = names;
    if (parser->variable == FORMULA_IN_U) { /* in place of r and mu */
        names[1] = "u";
        known++;
    }
    const int found = words_find(known, name);
    if (found < 0)
        return complain(parser, start, "unknown name \"%s\"; %s", name,
                        words_advise(known, name).text);

    parser->next += length;
    const Operation operation = vocabulary[known - names + found].operation;
    parser->formula->capital_r |= *start == 'R';
    if (operation < OP_FIRST_UNARY)
        return emit(parser, operation, vocabulary[known - names + found].number);
    if (accept(parser, "^"))
        return complain(parser, parser->next - 1,
                        "write the power after the argument, as in %s(%s)^2", name, names[1]);
    if (!accept(parser, "("))
        return complain(parser, parser->next, "%s needs its argument in parentheses", name);
    return parse_sum(parser) &&
           (operation < OP_FIRST_BINARY ||
            (expect(parser, ",", "a comma and a second argument") && parse_sum(parser))) &&
           expect(parser, ")", "\")\"") && emit(parser, operation, 0);
}

static bool parse_atom(Parser *parser)
{
    if (accept(parser, "("))
        return parse_sum(parser) && expect(parser, ")", "\")\"");
    if (strspn(parser->next, DIGITS ".") > 0)
        return parse_number(parser);
    if (strspn(parser->next, NAME_START) > 0)
        return parse_name(parser);
    return unexpected(parser, "a number, r, a function or \"(\"");
}

static bool parse_signed(Parser *parser)
{
    if (++parser->depth > FORMULA_MAX_DEPTH)
        return complain(parser, parser->next, "the formula is nested more than %d deep",
                        FORMULA_MAX_DEPTH);
    bool parsed = false;
    if (accept(parser, "-")) {
        parsed = parse_signed(parser) && emit(parser, OP_NEGATE, 0);
    } else if (accept(parser, "+")) {
        parsed = parse_signed(parser);
    } else {
        parsed = parse_atom(parser);
        if (parsed && (accept(parser, "^") || accept(parser, "**")))
            parsed = parse_signed(parser) && emit(parser, OP_POWER, 0);
    }
    parser->depth--;
    return parsed;
}

static bool parse_product(Parser *parser)
{
    bool parsed = parse_signed(parser);
    while (parsed && (accept(parser, "*") || accept(parser, "/"))) {
        const Operation operation = parser->next[-1] == '*' ? OP_MULTIPLY : OP_DIVIDE;
        parsed = parse_signed(parser) && emit(parser, operation, 0);
    }
    return parsed;
}

static bool parse_sum(Parser *parser)
{
    bool parsed = parse_product(parser);
    while (parsed && (accept(parser, "+") || accept(parser, "-"))) {
        const Operation operation = parser->next[-1] == '+' ? OP_ADD : OP_SUBTRACT;
        parsed = parse_product(parser) && emit(parser, operation, 0);
    }
    return parsed;
}
/* NOLINTEND(misc-no-recursion) */

static bool parse(Parser *parser, const char *text)
{
    parser->typed = text;
    notation_make_plain(&parser->plain, text);
    parser->next = parser->plain.text;
    parser->formula->length = 0;
    return parse_sum(parser) && (!*parser->next || unexpected(parser, "an operator"));
}

bool formula_parse(Formula *formula, const char *text, FormulaVariable variable,
                   FormulaMistake *mistake)
{
    formula->variable = variable;
    formula->capital_r = false;
    formula->length = 0;
    if (strlen(text) > FORMULA_MAX_LENGTH) {
        mistake->column = utf8_count(text, FORMULA_MAX_LENGTH) + 1;
        text_format(mistake->cause, sizeof mistake->cause, "the formula is longer than %d bytes",
                    FORMULA_MAX_LENGTH);
        return false;
    }
    Parser parser = {.variable = variable, .formula = formula, .mistake = mistake};
    if (parse(&parser, text))
        return true;
    const char *latex = strpbrk(text, "\\{$");
    if (latex) {
        char guess[200];
        const bool known =
            notation_from_latex(guess, sizeof guess, parser.plain.text) && parse(&parser, guess);
        mistake->column = utf8_count(text, (size_t)(latex - text)) + 1;
        text_format(mistake->cause, sizeof mistake->cause, "this is LaTeX; write %s%s",
                    known ? "" : "the plain form, such as ",
                    known                      ? guess
                    : variable == FORMULA_IN_U ? "sin(pi*u)^2/(1+u)"
                                               : "sin(pi*r)^2/(1+r)");
    }
    return false;
}
