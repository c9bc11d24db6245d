#include "formula/notation.h"

#include "base/array.h"
#include "base/text.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t first, last;
    const char *plain;
} Spelling;

/* A name is set between spaces, so that it does not run into the letters beside it. */
static const Spelling signs[] = {
    {0x2010, 0x2015, "-"},      /* hyphens and dashes */
    {0x2212, 0x2212, "-"},      /* minus */
    {0xD7, 0xD7, "*"},          /* cross */
    {0xB7, 0xB7, "*"},          /* middle dot */
    {0x2217, 0x2217, "*"},      /* asterisk operator */
    {0x2219, 0x2219, "*"},      /* bullet operator */
    {0x22C5, 0x22C5, "*"},      /* dot operator */
    {0x2062, 0x2062, "*"},      /* MathML's invisible times */
    {0xF7, 0xF7, "/"},          /* division sign */
    {0x2044, 0x2044, "/"},      /* fraction slash */
    {0x2215, 0x2215, "/"},      /* division slash */
    {0x2C6, 0x2C6, "^"},        /* circumflex */
    {0x221A, 0x221A, " sqrt "}, /* root */
    {0x3C0, 0x3C0, " pi "},     /* upright */
    {0x1D70B, 0x1D70B, " pi "}, /* italic */
    {0xB5, 0xB5, " mu "},       /* micro */
    {0x3BC, 0x3BC, " mu "},     /* upright */
    {0x1D707, 0x1D707, " mu "}, /* italic */
    {0x1D452, 0x1D452, " e "},  /* italic */
    {0x1D45F, 0x1D45F, " r "},  /* italic */
    {0x1D462, 0x1D462, " u "},  /* italic */
    {0xA0, 0xA0, " "},          /* no-break space */
    {0x2000, 0x200B, " "},      /* wide, thin and zero-width spaces */
    {0x202F, 0x202F, " "},      /* narrow no-break space */
    {0x205F, 0x2061, " "},      /* mathematical space, joiner, function application */
};

static const char *spelling(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (code >= signs[i].first && code <= signs[i].last)
            return signs[i].plain;
    return NULL;
}

/* The plain character for a superscript, or 0 for any other character. */
static char lowered(uint32_t code)
{
    static const uint32_t raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075, 0x2076,
                                      0x2077, 0x2078, 0x2079, 0x207A, 0x207B, 0x207D, 0x207E};
    for (size_t i = 0; i < COUNT_OF(raised); i++)
        if (code == raised[i])
            return (DIGITS "+-()")[i];
    return '\0';
}

void notation_make_plain(PlainFormula *plain, const char *typed)
{
    size_t length = 0;
    bool was_raised = false;
    for (const char *next = typed;;) {
        const char *start = next;
        const uint32_t code = utf8_next(&next);
        const char low = lowered(code);
        char piece[16] = "";
        if ((low != '\0') != was_raised)
            text_copy(piece, sizeof piece, was_raised ? ")" : "^(");
        was_raised = low != '\0';
        size_t used = strlen(piece);
        const char *word = was_raised ? &low : spelling(code);
        const size_t bytes = was_raised ? 1 : word ? strlen(word) : (size_t)(next - start);
        for (size_t i = 0; i < bytes; i++)
            piece[used++] = (word ? word : start)[i];
        for (size_t i = 0; i < used; i++) {
            plain->text[length] = piece[i];
            plain->origin[length++] = (unsigned short)(start - typed);
        }
        if (code == 0)
            return;
    }
}

/* Each level takes 3 KB of stack, and a deeper formula would be too long for a message. */
enum { DEEPEST_LATEX = 16 };

typedef struct {
    const char *next;
    int depth;
} Latex;

typedef struct {
    char text[256];
} Piece;

/* Moves past a command or a sign if it is one of `words`. */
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
    if (length < 3 && !word_equal(piece.text, "ln"))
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
