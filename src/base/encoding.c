#include "base/encoding.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, NO_BREAK_SPACE = 0xA0 };

typedef struct {
    const unsigned char *next;
    const unsigned char *end;
    size_t unit; /* bytes */
    bool big_endian;
} Reader;

static uint32_t peek_unit(const Reader *reader)
{
    uint32_t code = 0;
    for (size_t i = 0; i < reader->unit; i++)
        code = code << 8U | reader->next[reader->big_endian ? i : reader->unit - 1 - i];
    return code;
}

/* A YAML file starts with a byte-order mark or an ASCII character, and either shows the form. */
static Reader detect(const unsigned char *bytes, size_t size)
{
    for (size_t unit = 4; unit >= 2; unit /= 2) {
        for (int big = 0; big < 2 && size >= unit; big++) {
            const Reader reader = {bytes, bytes + size, unit, big};
            const uint32_t first = peek_unit(&reader);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
                return reader;
        }
    }
    return (Reader){bytes, bytes + size, 1, false};
}

static uint32_t read_narrow(Reader *reader)
{
    static const uint16_t windows_1252[32] = {
        0x20AC, '?',    0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, '?',    0x017D, '?',    '?',    0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, '?',    0x017E, 0x0178};
    char window[UTF8_MAX + 1] = "";
    memcpy(window, reader->next, min_size(UTF8_MAX, (size_t)(reader->end - reader->next)));
    const char *after = window;
    const uint32_t code = utf8_next(&after);
    const uint32_t byte = *reader->next;
    reader->next += after - window;
    return code != UTF8_INVALID ? code : byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

static uint32_t read_unit(Reader *reader)
{
    if ((size_t)(reader->end - reader->next) < reader->unit) {
        reader->next = reader->end;
        return UTF8_INVALID;
    }
    const uint32_t code = peek_unit(reader);
    reader->next += reader->unit;
    return code;
}

static uint32_t read_character(Reader *reader)
{
    if (reader->unit == 1)
        return read_narrow(reader);
    const uint32_t code = read_unit(reader);
    if (code < 0xD800 || code >= 0xE000)
        return code;
    const uint32_t low = read_unit(reader);
    if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000)
        return UTF8_INVALID;
    return 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
}

static bool is_allowed(uint32_t code)
{
    return code == '\t' || code == '\n' || (code >= ' ' && code < 0x7F) ||
           (code >= 0xA0 && code < UTF8_INVALID && code != 0xFFFE && code != 0xFFFF);
}

/* Empties a line that holds only white space, where libyaml would stumble over a tab. */
static char *drop_if_blank(char *line, char *end)
{
    *end = '\0';
    return line + strspn(line, " \t") == end ? line : end;
}

char *decode_text(const unsigned char *bytes, size_t size, const char *source, Error *error)
{
    char *text = malloc(3 * size + 1); /* a byte of Windows-1252 takes up to three of UTF-8 */
    if (!text) {
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }

    Reader reader = detect(bytes, size);
    Place place = place_in(source, 1, 1);
    char *line = text;
    char *out = text;
    bool after_return = false;
    while (reader.next < reader.end) {
        uint32_t code = read_character(&reader);
        const bool skipped = code == BYTE_ORDER_MARK || (code == '\n' && after_return) ||
                             (code == DOS_END_OF_FILE && reader.next == reader.end);
        after_return = code == '\r';
        code = after_return ? '\n' : code == NO_BREAK_SPACE ? ' ' : code;
        if (skipped)
            continue;
        if (!is_allowed(code)) {
            error_set(error, STATUS_BAD_INPUT, &place, "%s; is this a text file?",
                      code < 0xA0 ? "a control character" : "a broken character");
            free(text);
            return NULL;
        }
        if (code == '\n') {
            out = drop_if_blank(line, out);
            line = out + 1;
            place.line++;
            place.column = 0;
        }
        place.column++;
        out += utf8_encode(code, out);
    }
    *drop_if_blank(line, out) = '\0';
    return text;
}

char *decode_string(const char *string)
{
    const unsigned char *bytes = (const unsigned char *)string;
    const size_t size = strlen(string);
    char *text = calloc(3 * size + 1, 1);
    Reader reader = {bytes, bytes + size, 1, false};
    for (char *out = text; out && reader.next < reader.end;)
        out += utf8_encode(read_narrow(&reader), out);
    return text;
}
