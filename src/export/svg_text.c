#include "export/svg_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define INK "#222"
#define CHARACTER_WIDTH 0.56 /* over the font's size: that of a digit in Helvetica */

enum { SMALLEST_SIZE = 11 };

static void write_character(FILE *file, uint32_t code)
{
    char bytes[UTF8_MAX];
    if (code < 0x80 && strchr("<>&\"'", (int)code))
        fprintf(file, "&#%u;", (unsigned)code);
    else
        fwrite(bytes, 1, utf8_encode(code, bytes), file);
}

void svg_escape(FILE *file, const char *text)
{
    while (*text)
        write_character(file, utf8_next(&text));
}

/* Fonts have few raised characters, and those run into a slanted letter before them. So a script is
 * a smaller span that is shifted, and an empty one after it returns to the line. */
static void write_script(FILE *file, bool raised, const char *text, size_t length)
{
    fprintf(file, "<tspan %s font-size=\"0.7em\">",
            raised ? "dx=\"0.2em\" dy=\"-0.5em\"" : "dx=\"0.05em\" dy=\"0.3em\"");
    for (const char *end = text + length; text < end;) {
        const uint32_t code = utf8_next(&text);
        write_character(file, code == '-' ? U'−' : code);
    }
    fprintf(file, "</tspan><tspan dy=\"%s\">&#8203;</tspan>", raised ? "0.35em" : "-0.21em");
}

/* Writes the script at the start of the text, if there is one. Returns what follows. */
static const char *take_script(FILE *file, const char *text)
{
    static const uint32_t digits[] = U"₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹";
    if (strchr("^_", text[0]) && text[1] == '{' && strchr(text, '}')) {
        write_script(file, text[0] == '^', text + 2, strcspn(text + 2, "}"));
        return strchr(text, '}') + 1;
    }
    const char *rest = text;
    const uint32_t code = utf8_next(&rest);
    for (size_t i = 0; digits[i]; i++) {
        if (digits[i] == code) {
            write_script(file, i >= 10, &DIGITS[i % 10], 1);
            return rest;
        }
    }
    return text;
}

/* Writes the word at the start of the text, which has `length` letters. */
static void write_word(FILE *file, const char *text, size_t length, bool after_slash)
{
    const bool differential = length == 2 && text[0] == 'd' && (after_slash || text[2] == '/');
    if (differential || (length == 1 && !strchr("aA", text[0])))
        fprintf(file, "%s<tspan font-style=\"italic\">%c</tspan>", differential ? "d" : "",
                text[length - 1]);
    else
        fwrite(text, 1, length, file);
}

static void typeset(FILE *file, const char *start)
{
    for (const char *text = start; *text;) {
        const size_t letters = strspn(text, LETTERS);
        const char *rest = take_script(file, text);
        if (letters > 0) {
            write_word(file, text, letters, text > start && text[-1] == '/');
            rest += letters;
        } else if (rest == text) {
            const uint32_t code = utf8_next(&rest);
            const bool greek = code >= U'α' && code <= U'ω';
            fputs(greek ? "<tspan font-style=\"italic\">" : "", file);
            write_character(file, code == '-' && strspn(rest, DIGITS) > 0 ? U'−' : code);
            fputs(greek ? "</tspan>" : "", file);
        }
        text = rest;
    }
}

static void open_text(FILE *file, double x, double y, Font font, const char *attributes)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" font-size=\"%d\" fill=\"%s\"%s>",
            x, y, anchors[font.alignment], font.size, font.colour ? font.colour : INK, attributes);
}

void svg_text(FILE *file, double x, double y, Font font, const char *format, ...)
{
    char text[LABEL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);

    /* The halo is a copy beneath, because not every converter knows the property paint-order. */
    for (int halo = font.halo; halo >= 0; halo--) {
        open_text(file, x, y, font,
                  halo ? " stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\"" : "");
        typeset(file, text);
        fputs("</text>\n", file);
    }
}

double svg_text_width(const char *text, int size)
{
    return CHARACTER_WIDTH * size * utf8_count(text, strlen(text));
}

void svg_verbatim(FILE *file, double x, double y, Font font, double width, const char *text)
{
    while (font.size > SMALLEST_SIZE && svg_text_width(text, font.size) > width)
        font.size--;
    open_text(file, x, y, font, "");
    for (int room = (int)(width / (CHARACTER_WIDTH * font.size)); *text && room > 0; room--)
        write_character(file, utf8_next(&text));
    fputs(*text ? "…</text>\n" : "</text>\n", file);
}

NumberText svg_number(double value, int digits)
{
    if (isinf(value))
        return value > 0 ? (NumberText){"∞"} : (NumberText){"−∞"};
    const bool short_whole = fabs(value) >= pow(10, digits) - 0.5 && fabs(value) < 1e6;
    NumberText number = short_whole ? number_brief(round(value), 7) : number_brief(value, digits);
    char *exponent = strchr(number.text, 'e');
    if (exponent) {
        const long power = strtol(exponent + 1, NULL, 10);
        *exponent = '\0';
        if (strcmp(number.text, "1") == 0)
            text_format(number.text, sizeof number.text, "10^{%ld}", power);
        else
            text_append(number.text, sizeof number.text, "×10^{%ld}", power);
    }
    return number;
}
