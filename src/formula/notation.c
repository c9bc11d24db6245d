#include "formula/notation.h"

#include "base/array.h"
#include "base/text.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

/* A name is set between spaces, so that it does not run into the letters beside it. */
static const struct {
    const char *plain;
    const char *typeset; /* any one of these characters */
} spellings[] = {
    {"-", "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"}, /* hyphens, dashes and minus */
    {"*", "×·∗∙⋅\u2062"},                                /* the last is MathML's invisible times */
    {"/", "÷⁄∕"},
    {"^", "ˆ"},
    {" sqrt ", "√"},
    {" pi ", "π𝜋"},
    {" mu ", "µμ𝜇"},
    {" e ", "𝑒"},
    {" r ", "𝑟"},
    {" u ", "𝑢"},
    /* Spaces of every width, no-break spaces, the word joiner and "function application". */
    {" ", "\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u200B\u205F"},
    {" ", "\u00A0\u202F\u2060\u2061"},
};

static const char superscripts[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾";
static const char lowered[] = DIGITS "+-()";

/* The position of a character among those of `set`, or -1. */
static int position_in(const char *set, uint32_t code)
{
    for (int position = 0; *set; position++)
        if (utf8_next(&set) == code)
            return position;
    return -1;
}

static const char *spelling_of(uint32_t code)
{
    for (size_t i = 0; code > '~' && i < COUNT_OF(spellings); i++)
        if (position_in(spellings[i].typeset, code) >= 0)
            return spellings[i].plain;
    return NULL;
}

static void append(PlainFormula *plain, const char *text, size_t bytes, size_t origin)
{
    for (size_t i = 0; i < bytes; i++) {
        plain->text[plain->bytes] = text[i];
        plain->origin[plain->bytes++] = (unsigned short)origin;
    }
}

/* A run of superscripts becomes ^(...). The final 0 is copied like any other character. */
void notation_make_plain(PlainFormula *plain, const char *typed)
{
    plain->bytes = 0;
    bool was_raised = false;
    for (const char *next = typed, *end = strchr(typed, '\0'); next <= end;) {
        const char *start = next;
        const size_t origin = (size_t)(start - typed);
        const uint32_t code = utf8_next(&next);
        const int raised = position_in(superscripts, code);
        const char *spelling = spelling_of(code);
        if (was_raised != (raised >= 0))
            append(plain, was_raised ? ")" : "^(", was_raised ? 1 : 2, origin);
        was_raised = raised >= 0;
        if (was_raised)
            append(plain, &lowered[raised], 1, origin);
        else if (spelling)
            append(plain, spelling, strlen(spelling), origin);
        else
            append(plain, start, (size_t)(next - start), origin);
    }
}

/* LaTeX is read by recursive descent, and each part gives its plain text, or "?" if it has none.
 * Each level takes 3 KB of stack, and a deeper formula would be too long for a message. */
enum { DEEPEST_LATEX = 16 };

typedef struct {
    const char *next;
    int depth;
} Latex;

typedef struct {
    char text[256];
} Piece;

/* Moves past a command or a sign if it is one of `words`. A command must not be the mere start of a
 * longer one, as \big is of \bigl. */
static bool take(Latex *latex, const char *const *words)
{
    for (; *words; words++) {
        const size_t length = strlen(*words);
        if (strncmp(latex->next, *words, length) == 0 &&
            !(strchr(LETTERS, (*words)[length - 1]) && strspn(latex->next + length, LETTERS) > 0)) {
            latex->next += length;
            return true;
        }
    }
    return false;
}

#define TAKE(latex, ...) take(latex, (const char *const[]){__VA_ARGS__, NULL})

/* The next character that means something, after spaces and commands that only set the type. */
static char peek(Latex *latex)
{
    while (TAKE(latex, " ", "\t", "\n", "~", "$", "\\(", "\\)", "\\[", "\\]", "\\,", "\\;", "\\!",
                "\\ ", "\\left", "\\right", "\\big", "\\Big", "\\bigl", "\\bigr", "\\Bigl",
                "\\Bigr", "\\mathrm", "\\rm"))
        continue;
    return *latex->next;
}

static Piece bracketed(Piece inner)
{
    Piece piece;
    text_format(piece.text, sizeof piece.text, "(%s)", inner.text);
    return piece;
}

/* NOLINTBEGIN(misc-no-recursion): groups nest; operand() bounds the depth. */
static Piece sequence(Latex *latex);
/* An operand is `tight` if it follows / or ^, or is an argument. Then a fraction needs brackets. */
static Piece operand(Latex *latex, bool tight);

/* The argument of a command. Of a number without braces, LaTeX takes only the first digit. */
static Piece argument(Latex *latex)
{
    if (peek(latex) == '\0' || !strchr(DIGITS, *latex->next))
        return operand(latex, true);
    return (Piece){{*latex->next++}};
}

/* A name, with its argument if it is a function: \sin^2(r) is sin(r)^2, but \sin^{-1} is not. */
static Piece name(Latex *latex)
{
    Piece piece;
    latex->next += *latex->next == '\\';
    const bool inverse = word_starts_with(latex->next, "arc");
    latex->next += inverse ? 3 : 0;
    const size_t length = strspn(latex->next, LETTERS);
    text_format(piece.text, sizeof piece.text, "%s%.*s", inverse ? "a" : "", (int)length,
                latex->next);
    latex->next += length;
    const bool is_function =
        length >= 3 || word_equal(piece.text, "ln"); /* unlike r, e, pi or mu */
    if (!is_function)
        return piece;
    const Piece power = peek(latex) == '^' && TAKE(latex, "^") ? argument(latex) : (Piece){""};
    const char *brackets =
        word_equal(piece.text, "sqrt") ? "({" : "({["; /* \sqrt[3] is no square root */
    if (peek(latex) == '\0' || !strchr(brackets, *latex->next) || strchr(power.text, '-'))
        return (Piece){"?"};
    latex->next++;
    text_append(piece.text, sizeof piece.text, "(%s)%s%s", sequence(latex).text,
                *power.text ? "^" : "", power.text);
    return piece;
}

static Piece operand(Latex *latex, bool tight)
{
    Piece piece = {"?"};
    const char first = peek(latex);
    if (first == '\0' || ++latex->depth > DEEPEST_LATEX) {
        latex->next += strlen(latex->next);
        return piece;
    }
    if (TAKE(latex, "\\frac", "\\dfrac", "\\tfrac")) {
        piece = argument(latex);
        text_append(piece.text, sizeof piece.text, "/%s", argument(latex).text);
        if (tight || peek(latex) == '^')
            piece = bracketed(piece);
    } else if (TAKE(latex, "(", "[", "{")) {
        piece = sequence(latex);
        if (piece.text[strspn(piece.text, LETTERS DIGITS ".")] != '\0')
            piece = bracketed(piece);
    } else if (strchr(LETTERS "\\", first)) {
        piece = name(latex);
    } else {
        char *end = NULL;
        strtod(latex->next, &end);
        const size_t digits = (size_t)(end - latex->next);
        text_format(piece.text, sizeof piece.text, "%.*s", digits ? (int)digits : 1, latex->next);
        latex->next += digits ? digits : 1;
    }
    latex->depth--;
    return piece;
}

/* Reads operands and signs up to the closing bracket, and that too. */
static Piece sequence(Latex *latex)
{
    Piece piece = {""};
    bool after_operand = false;
    bool tight = false;
    while (peek(latex) != '\0' && !TAKE(latex, ")", "]", "}")) {
        const bool is_product = TAKE(latex, "\\cdot", "\\times");
        const bool is_sign = is_product || strchr("+-*/^,", *latex->next);
        const char next = *latex->next;
        if (is_sign)
            text_append(piece.text, sizeof piece.text, "%c", is_product ? '*' : *latex->next++);
        else
            text_append(piece.text, sizeof piece.text, "%s%s", after_operand ? "*" : "",
                        operand(latex, tight).text);
        after_operand = !is_sign;
        tight = is_sign && (tight || next == '/' || next == '^');
    }
    return piece;
}
/* NOLINTEND(misc-no-recursion) */

bool notation_from_latex(char *plain, size_t size, const char *latex)
{
    Latex reader = {.next = latex};
    const Piece piece = sequence(&reader);
    text_copy(plain, size, piece.text);
    return *reader.next == '\0' &&
           strlen(piece.text) + 1 < (size < sizeof piece ? size : sizeof piece);
}
