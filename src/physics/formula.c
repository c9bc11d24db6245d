/* sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | variable | "mu" | "pi" | "e" | function "(" sum ["," sum] ")" | "(" sum ")" */
#include "physics/formula.h"

#include "base/array.h"
#include "base/text.h"
#include "base/words.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>

#define NAME_START LETTERS "_"

#define NUMBER(value)                                                                              \
    {                                                                                              \
        PUSH_NUMBER, .number = (value)                                                             \
    }
#define UNARY(function)                                                                            \
    {                                                                                              \
        APPLY_UNARY, .unary = (function)                                                           \
    }
#define BINARY(function)                                                                           \
    {                                                                                              \
        APPLY_BINARY, .binary = (function)                                                         \
    }

static const struct {
    const char *name;
    Instruction instruction;
} vocabulary[] = {
    {"mu", {.opcode = PUSH_MU}}, {"r", {.opcode = PUSH_VARIABLE}}, {"pi", NUMBER(M_PI)},
    {"e", NUMBER(M_E)},          {"exp", UNARY(jet_exp)},          {"log", UNARY(jet_log)},
    {"ln", UNARY(jet_log)},      {"sqrt", UNARY(jet_sqrt)},        {"sin", UNARY(jet_sin)},
    {"cos", UNARY(jet_cos)},     {"tan", UNARY(jet_tan)},          {"asin", UNARY(jet_asin)},
    {"acos", UNARY(jet_acos)},   {"atan", UNARY(jet_atan)},        {"sinh", UNARY(jet_sinh)},
    {"cosh", UNARY(jet_cosh)},   {"tanh", UNARY(jet_tanh)},        {"erf", UNARY(jet_erf)},
    {"abs", UNARY(jet_abs)},     {"pow", BINARY(jet_power)},       {"min", BINARY(jet_min)},
    {"max", BINARY(jet_max)},
};

typedef struct {
    const char *text;
    const char *next;
    int depth;
    FormulaVariable variable;
    Formula *formula;
    FormulaMistake *mistake;
} Parser;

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

PRINTF_LIKE(3, 4) static bool complain(Parser *parser, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(parser->mistake->cause, sizeof parser->mistake->cause, format, arguments);
    va_end(arguments);
    parser->mistake->column = utf8_count(parser->text, (size_t)(at - parser->text)) + 1;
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
    const char *end = at;
    utf8_next(&end);
    const bool comma_in_number =
        *at == ',' && at > parser->text && strchr(DIGITS, at[-1]) && strspn(end, DIGITS) > 0;
    return complain(parser, at, "expected %s, not \"%.*s\"%s", wanted, (int)(end - at), at,
                    comma_in_number                         ? "; write a decimal point, not a comma"
                    : strspn(at, NAME_START DIGITS "(") > 0 ? "; write * to multiply"
                                                            : "");
}

static bool expect(Parser *parser, const char *token, const char *wanted)
{
    return accept(parser, token) || unexpected(parser, wanted);
}

static bool emit(Parser *parser, Instruction instruction)
{
    parser->formula->code[parser->formula->length++] = instruction;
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
    return emit(parser, (Instruction)NUMBER(value));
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
    const Instruction instruction = vocabulary[known - names + found].instruction;
    if (instruction.opcode < APPLY_UNARY)
        return emit(parser, instruction);
    if (!accept(parser, "("))
        return complain(parser, parser->next, "%s needs its argument in parentheses", name);
    return parse_sum(parser) &&
           (instruction.opcode == APPLY_UNARY ||
            (expect(parser, ",", "a comma and a second argument") && parse_sum(parser))) &&
           expect(parser, ")", "\")\"") && emit(parser, instruction);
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
        parsed = parse_signed(parser) && emit(parser, (Instruction)UNARY(negate));
    } else if (accept(parser, "+")) {
        parsed = parse_signed(parser);
    } else {
        parsed = parse_atom(parser);
        if (parsed && (accept(parser, "^") || accept(parser, "**")))
            parsed = parse_signed(parser) && emit(parser, (Instruction)BINARY(jet_power));
    }
    parser->depth--;
    return parsed;
}

static bool parse_product(Parser *parser)
{
    bool parsed = parse_signed(parser);
    while (parsed && (accept(parser, "*") || accept(parser, "/"))) {
        const Instruction operation = BINARY(parser->next[-1] == '*' ? jet_multiply : jet_divide);
        parsed = parse_signed(parser) && emit(parser, operation);
    }
    return parsed;
}

static bool parse_sum(Parser *parser)
{
    bool parsed = parse_product(parser);
    while (parsed && (accept(parser, "+") || accept(parser, "-"))) {
        const Instruction operation = BINARY(parser->next[-1] == '+' ? add : subtract);
        parsed = parse_product(parser) && emit(parser, operation);
    }
    return parsed;
}
/* NOLINTEND(misc-no-recursion) */

bool formula_parse(Formula *formula, const char *text, FormulaVariable variable,
                   FormulaMistake *mistake)
{
    Parser parser = {
        .text = text, .next = text, .variable = variable, .formula = formula, .mistake = mistake};
    formula->length = 0;
    if (strlen(text) > FORMULA_MAX_LENGTH)
        return complain(&parser, text + FORMULA_MAX_LENGTH,
                        "the formula is longer than %d characters", FORMULA_MAX_LENGTH);
    return parse_sum(&parser) && (!*parser.next || unexpected(&parser, "an operator"));
}

static Jet operand(const Instruction *instruction, double gauge, double variable)
{
    if (instruction->opcode == PUSH_NUMBER)
        return jet_constant(instruction->number);
    const Jet x = jet_radius(variable);
    const Jet one = jet_constant(1);
    return instruction->opcode == PUSH_MU ? jet_divide(one, jet_combine(1, one, gauge, x)) : x;
}

Jet formula_evaluate(const Formula *formula, double gauge, double variable)
{
    /* The newest value stays out of the stack. Each level of nesting leaves at most three operands
     * waiting: a first argument, a sum and a product. */
    Jet stack[3 * FORMULA_MAX_DEPTH + 1];
    size_t waiting = 0;
    Jet value = jet_constant(0);
    for (size_t i = 0; i < formula->length; i++) {
        const Instruction *instruction = &formula->code[i];
        if (instruction->opcode == APPLY_UNARY) {
            value = instruction->unary(value);
        } else if (instruction->opcode != APPLY_BINARY) {
            stack[waiting++] = value;
            value = operand(instruction, gauge, variable);
        } else if (waiting > 0) {
            value = instruction->binary(stack[--waiting], value);
        }
    }
    return value;
}
