#include "ui/views/notation.h"

#include "base/array.h"

#include <string.h>

/* The length of a whole power such as ^-4 at the start of the text, or 0 if there is none. */
static size_t power_length(const char *text)
{
    if (*text != '^')
        return 0;
    const size_t sign = text[1] == '-';
    const size_t digits = strspn(text + 1 + sign, DIGITS);
    const char *after = text + 1 + sign + digits;
    const bool goes_on = *after == 'e' || (*after == '.' && strspn(after + 1, DIGITS) > 0);
    return digits > 0 && !goes_on ? 1 + sign + digits : 0;
}

/* Appends what the text starts with, and returns how much of it that was. */
static size_t append_next(Advice *result, const char *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    static const char *const symbols[][2] = {
        {"scri+", "scri⁺"}, {"scri-", "scri⁻"}, {"Psi", "Ψ"}, {"phi", "φ"}, {"/mu", "/μ"}};
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (strncmp(text, symbols[i][0], strlen(symbols[i][0])) == 0) {
            advice_append(result, "%s", symbols[i][1]);
            return strlen(symbols[i][0]);
        }
    }
    const size_t length = power_length(text);
    for (size_t i = 1; i < length; i++)
        advice_append(result, "%s", text[i] == '-' ? "⁻" : raised[text[i] - '0']);
    if (length == 0)
        advice_append(result, "%c", *text);
    return length > 0 ? length : 1;
}

Advice notation_for(const Canvas *canvas, const char *text)
{
    if (!canvas->look.unicode)
        return advice_format("%s", text);
    Advice result = {""};
    while (*text)
        text += append_next(&result, text);
    return result;
}
