/* See the W3C's PNG specification, and RFC 4648 for base64. */
#include "export/png.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { INDEXED_COLOUR = 3, CHUNK_HEAD = 8 };
enum { FRAMING = 128 + 3 * PNG_COLOURS }; /* more than all the bytes besides the pixels */

/* Stores so many bytes of a value, the most significant first. Returns the place after them. */
static uint8_t *put(uint8_t *at, unsigned long value, int bytes)
{
    while (bytes-- > 0)
        *at++ = (uint8_t)(value >> 8 * bytes);
    return at;
}

/* Frames the data that lie between chunk + CHUNK_HEAD and `end`. Returns the next chunk. */
static uint8_t *close_chunk(uint8_t *chunk, const char type[4], uint8_t *end)
{
    uint8_t *checked = put(chunk, (unsigned long)(end - chunk - CHUNK_HEAD), 4);
    memcpy(checked, type, 4);
    return put(end, crc32(0, checked, (uInt)(end - checked)), 4);
}

static void write_base64(FILE *file, const uint8_t *bytes, const uint8_t *end)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (long left = end - bytes, at = 0; left > 0; left -= 3, at += 3) {
        const int bits =
            bytes[at] << 16 | (left > 1 ? bytes[at + 1] << 8 : 0) | (left > 2 ? bytes[at + 2] : 0);
        for (int i = 0; i < 4; i++)
            fputc(i <= left ? digits[bits >> 6 * (3 - i) & 63] : '=', file);
    }
}

/* Stores the signature, the header and the palette. Returns where the chunk of pixels goes. */
static uint8_t *put_heading(uint8_t *png, size_t width, size_t height, const int *palette)
{
    uint8_t *chunk = put(put(png, 0x89504E47, 4), 0x0D0A1A0A, 4);
    uint8_t *at = put(put(chunk + CHUNK_HEAD, width, 4), height, 4);
    chunk = close_chunk(chunk, "IHDR", put(put(put(at, 8, 1), INDEXED_COLOUR, 1), 0, 3));
    at = chunk + CHUNK_HEAD;
    for (int i = 0; i < PNG_COLOURS; i++)
        at = put(at, (uLong)palette[i], 3);
    chunk = close_chunk(chunk, "PLTE", at);
    return close_chunk(chunk, "tRNS", put(chunk + CHUNK_HEAD, 0, 1));
}

bool png_write_base64(FILE *file, const uint8_t *pixels, size_t width, size_t height,
                      const int palette[PNG_COLOURS])
{
    const uLong size = height * (1 + width); /* each row starts with a 0, for no filter */
    uLong packed = compressBound(size);
    uint8_t *rows = calloc(size + FRAMING + packed, 1);
    if (!rows)
        return false;
    for (size_t row = 0; row < height; row++)
        memcpy(rows + row * (1 + width) + 1, pixels + row * width, width);
    uint8_t *png = rows + size;
    uint8_t *chunk = put_heading(png, width, height, palette);
    const bool good = compress(chunk + CHUNK_HEAD, &packed, rows, size) == Z_OK;
    if (good) {
        chunk = close_chunk(chunk, "IDAT", chunk + CHUNK_HEAD + packed);
        write_base64(file, png, close_chunk(chunk, "IEND", chunk + CHUNK_HEAD));
    }
    free(rows);
    return good;
}
