#include "base/encoding.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, NO_BREAK_SPACE = 0xA0 };

static uint32_t peek_unit(const TextDecoder *decoder)
{
    uint32_t code = 0;
    for (size_t i = 0; i < decoder->unit; i++)
        code = code << 8U | decoder->next[decoder->big_endian ? i : decoder->unit - 1 - i];
    return code;
}

/* A file starts with a byte-order mark or an ASCII character. Either shows the size and the byte
 * order of its units. */
TextDecoder decode_start(const unsigned char *bytes, size_t size)
{
    for (size_t unit = 4; unit >= 2; unit /= 2) {
        for (int big = 0; big < 2 && size >= unit; big++) {
            const TextDecoder decoder = {bytes, bytes + size, unit, big, false};
            const uint32_t first = peek_unit(&decoder);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
                return decoder;
        }
    }
    return (TextDecoder){bytes, bytes + size, 1, false, false};
}

static uint32_t read_narrow(TextDecoder *decoder)
{
    static const uint16_t windows_1252[32] = {
        0x20AC, '?',    0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, '?',    0x017D, '?',    '?',    0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, '?',    0x017E, 0x0178};
    char window[UTF8_MAX + 1] = "";
    memcpy(window, decoder->next, min_size(UTF8_MAX, (size_t)(decoder->end - decoder->next)));
    const char *after = window;
    const uint32_t code = utf8_next(&after);
    const uint32_t byte = *decoder->next;
    decoder->next += after - window;
    if (code != UTF8_INVALID)
        return code;
    return byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

static uint32_t read_unit(TextDecoder *decoder)
{
    if ((size_t)(decoder->end - decoder->next) < decoder->unit) {
        decoder->next = decoder->end;
        return UTF8_INVALID;
    }
    const uint32_t code = peek_unit(decoder);
    decoder->next += decoder->unit;
    return code;
}

static uint32_t read_character(TextDecoder *decoder)
{
    if (decoder->unit == 1)
        return read_narrow(decoder);
    const uint32_t code = read_unit(decoder);
    if (code < 0xD800 || code >= 0xE000)
        return code;
    const uint32_t low = read_unit(decoder);
    if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000)
        return UTF8_INVALID;
    return 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
}

uint32_t decode_next(TextDecoder *decoder)
{
    const uint32_t code = read_character(decoder);
    const bool skipped = code == BYTE_ORDER_MARK || (code == '\n' && decoder->after_return) ||
                         (code == DOS_END_OF_FILE && decoder->next == decoder->end);
    decoder->after_return = code == '\r';
    return skipped ? NO_CHARACTER : code == '\r' ? '\n' : code == NO_BREAK_SPACE ? ' ' : code;
}

bool decode_accept(uint32_t code, const Place *place, Error *error)
{
    return code == '\t' || code == '\n' || (code >= ' ' && code < 0x7F) ||
           (code >= 0xA0 && code < UTF8_INVALID && code != 0xFFFE && code != 0xFFFF) ||
           REJECT(error, place, "%s; is this a text file?",
                  code < 0xA0 ? "a control character" : "a broken character");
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

    TextDecoder decoder = decode_start(bytes, size);
    Place place = place_in(source, 1, 1);
    char *line = text;
    char *out = text;
    while (decoder.next < decoder.end) {
        const uint32_t code = decode_next(&decoder);
        if (code == NO_CHARACTER)
            continue;
        if (!decode_accept(code, &place, error)) {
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

char *decode_string(const char *string, size_t size)
{
    const unsigned char *bytes = (const unsigned char *)string;
    char *text = calloc(3 * size + 1, 1);
    TextDecoder decoder = {bytes, bytes + size, 1, false, false};
    for (char *out = text; out && decoder.next < decoder.end;)
        out += utf8_encode(read_narrow(&decoder), out);
    return text;
}
