#include "base/text.h"

#include "base/decimal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static void drop_partial_character(char *text, size_t length)
{
    size_t start = length;
    while (start > 0 && is_continuation(text[start - 1]))
        start--;
    if (start == 0)
        return;
    const char *last = text + start - 1;
    if (utf8_next(&last) == UTF8_INVALID)
        text[start - 1] = '\0';
}

void text_vformat(char *buffer, size_t size, const char *format, va_list arguments)
{
    const int length = vsnprintf(buffer, size, format, arguments);
    if (length < 0)
        buffer[0] = '\0';
    else if ((size_t)length >= size)
        drop_partial_character(buffer, size - 1);
}

void text_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(buffer, size, format, arguments);
    va_end(arguments);
}

void text_append(char *buffer, size_t size, const char *format, ...)
{
    const size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(buffer + used, size - used, format, arguments);
    va_end(arguments);
}

void text_copy(char *buffer, size_t size, const char *text)
{
    text_format(buffer, size, "%s", text);
}

static bool is_blank(char byte)
{
    return byte != '\0' && strchr(" \t\r\n", byte);
}

Advice advice_format(const char *format, ...)
{
    Advice advice;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(advice.text, sizeof advice.text, format, arguments);
    va_end(arguments);
    return advice;
}

void advice_append(Advice *advice, const char *format, ...)
{
    const size_t length = strlen(advice->text);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(advice->text + length, sizeof advice->text - length, format, arguments);
    va_end(arguments);
}

char *text_trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && is_blank(text[length - 1]))
        text[--length] = '\0';
    while (is_blank(*text))
        text++;
    return text;
}

static bool is_plain(uint32_t code)
{
    const bool control = code < 0x20 || (code >= 0x7F && code <= 0xA0);
    const bool layout = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    const bool no_character =
        code == 0xFEFF || code == 0xFFFE || code == 0xFFFF || code == UTF8_INVALID;
    return !control && !layout && !no_character;
}

void text_make_plain(char *text, bool keep_newlines)
{
    char *out = text;
    for (const char *in = text; *in;) {
        const uint32_t code = utf8_next(&in);
        if (is_plain(code) || (code == '\n' && keep_newlines))
            out += utf8_encode(code, out);
        else
            *out++ = code == '\t' || code == '\n' || code == '\r' || code == 0xA0 ? ' ' : '?';
    }
    *out = '\0';
}

uint32_t utf8_next(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const char *bytes = (*text)++;
    const uint32_t lead = (unsigned char)bytes[0];
    if (lead < 0x80)
        return lead;
    if (lead < 0xC0 || lead > 0xF4)
        return UTF8_INVALID;

    const unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    uint32_t code = lead & (0x3FU >> more);
    for (unsigned i = 1; i <= more; i++) {
        if (!is_continuation(bytes[i]))
            return UTF8_INVALID;
        code = code << 6U | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (code < smallest[more] || code >= UTF8_INVALID || (code >= 0xD800 && code < 0xE000))
        return UTF8_INVALID;
    *text += more;
    return code;
}

size_t utf8_encode(uint32_t code, char *bytes)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[0] = (char)(lead[more] | code >> (6 * more));
    for (unsigned i = 1; i <= more; i++)
        bytes[i] = (char)(0x80U | (code >> (6 * (more - i)) & 0x3FU));
    return more + 1;
}

int utf8_count(const char *text, size_t bytes)
{
    int count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += !is_continuation(text[i]);
    return count;
}

static NumberText exact_from(int least_digits, double value)
{
    NumberText number;
    if (decimal_write(number.text, value, least_digits))
        return number;
    for (int digits = least_digits; digits <= DBL_DECIMAL_DIG; digits++) {
        text_format(number.text, sizeof number.text, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

NumberText number_exact(double value)
{
    return exact_from(DBL_DIG, value);
}

NumberText number_portable(double value, bool shortest)
{
    const double kept = fpclassify(value) == FP_SUBNORMAL ? 0 : isnan(value) ? fabs(value) : value;
    NumberText number = exact_from(shortest ? DBL_DIG : DBL_DECIMAL_DIG, kept);
    if (!strpbrk(number.text, ".en")) /* the n is in "inf" and "nan" */
        memcpy(number.text + strlen(number.text), ".0", sizeof ".0");
    return number;
}

double number_tidy(double value)
{
    const double decimal = strtod(number_brief(value, 11).text, NULL);
    return fabs(decimal - value) <= 2 * DBL_EPSILON * fabs(value) ? decimal : value;
}

double number_round(double value, double length, double (*direction)(double))
{
    const double unit = pow(10, floor(log10(length)) - 1);
    return strtod(number_brief(direction(value / unit) * unit, DBL_DIG).text, NULL);
}

NumberText number_brief(double value, int digits)
{
    NumberText number;
    text_format(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0.0 : value);
    char *exponent = strchr(number.text, 'e');
    if (exponent) {
        const size_t room = sizeof number.text - (size_t)(exponent - number.text);
        text_format(exponent, room, "e%ld", strtol(exponent + 1, NULL, 10));
    }
    return number;
}

NumberText number_time(double t)
{
    const double gap = fabs(1 - fabs(t));
    const int decimals = gap == 0 ? 4 : (int)fmin(fmax(4, ceil(1 - 1e-6 - log10(gap))), 12);
    NumberText number;
    text_format(number.text, sizeof number.text, "%.*f", decimals, t);
    return number;
}
