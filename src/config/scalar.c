#include "config/scalar.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGN "\u2212"

Advice range_describe(const NumberRange *range)
{
    Advice advice = range->also ? advice_format("%s or ", range->also) : (Advice){""};
    if (range->whole && range->high == range->low + 1)
        advice_append(&advice, "%g or %g", range->low, range->high);
    else
        advice_append(&advice, "a %snumber from %s to %s", range->whole ? "whole " : "",
                      number_brief(range->low, 9).text, number_brief(range->high, 9).text);
    return advice;
}

/* Reads a finite decimal number, or returns what is wrong with the text. */
static const char *read_decimal(char *text, double *value)
{
    if (word_starts_with(text, MINUS_SIGN)) {
        text += strlen(MINUS_SIGN) - 1;
        *text = '-';
    }
    char *digits = text + (*text == '-' || *text == '+');
    const char *word = digits + (*digits == '.');
    if (word_equal(word, "nan") || word_equal(word, "inf") || word_equal(word, "infinity"))
        return "is not a finite number";

    char *comma = digits + strspn(digits, DIGITS);
    if (*comma == ',' && strspn(comma + 1, DIGITS) > 0) {
        const bool may_group = comma > digits && comma - digits <= 3 && *digits != '0' &&
                               strspn(comma + 1, DIGITS) == 3;
        if (may_group)
            return "has a comma that may mark decimals or thousands: write a point or nothing";
        *comma = '.';
    }
    char *end = NULL;
    *value = strtod(text, &end) + 0.0; /* no -0 */
    if (end == text || *end || text[strspn(text, DIGITS "+-.eE")])
        return "is not a number";
    return NULL;
}

bool scalar_number(const char *text, const NumberRange *range, const char *name, const Place *place,
                   double *value, Error *error)
{
    char copy[128];
    text_copy(copy, sizeof copy, text);
    const char *fault =
        strlen(text) < sizeof copy ? read_decimal(text_trim(copy), value) : "is too long";
    if (!fault && (*value < range->low || *value > range->high))
        fault = "is out of range";
    if (!fault && range->whole && *value != floor(*value))
        fault = "is not whole";
    return !fault || REJECT(error, place, "%s: \"%.40s\" %s; use %s", name, text, fault,
                            range_describe(range).text);
}

bool scalar_choice(const char *text, const char *const *choices, const char *name,
                   const Place *place, int *index, Error *error)
{
    char copy[64];
    text_copy(copy, sizeof copy, text);
    const char *word = text_trim(copy);
    *index = words_find(choices, word);
    return *index >= 0 || REJECT(error, place, "%s: unknown value \"%.40s\"; %s", name, text,
                                 words_advise(choices, word).text);
}

bool scalar_formula(const char *text, FormulaVariable variable, const char *name,
                    const Place *place, Error *error)
{
    Formula formula;
    FormulaMistake mistake;
    if (formula_parse(&formula, text, variable, &mistake))
        return true;
    const Place at = place_shifted(place, mistake.column - 1);
    return REJECT(error, &at, "%s: column %d of the formula: %s", name, mistake.column,
                  mistake.cause);
}

bool scalar_text(const char *text, char *buffer, size_t size, const char *name, const Place *place,
                 Error *error)
{
    if (strlen(text) >= size)
        return REJECT(error, place, "%s is longer than the limit of %zu bytes", name, size - 1);
    text_copy(buffer, size, text);
    return true;
}
