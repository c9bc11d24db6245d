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
static uint8_t *put_heading(uint8_t *png, const Image *image)
{
    uint8_t *chunk = put(put(png, 0x89504E47, 4), 0x0D0A1A0A, 4);
    uint8_t *at = put(put(chunk + CHUNK_HEAD, (uLong)image->width, 4), (uLong)image->height, 4);
    chunk = close_chunk(chunk, "IHDR", put(put(put(at, 8, 1), INDEXED_COLOUR, 1), 0, 3));
    at = chunk + CHUNK_HEAD;
    for (int i = 0; i < PNG_COLOURS; i++)
        at = put(at, (uLong)image->palette[i], 3);
    chunk = close_chunk(chunk, "PLTE", at);
    return close_chunk(chunk, "tRNS", put(chunk + CHUNK_HEAD, 0, 1));
}

bool png_write_base64(FILE *file, const Image *image)
{
    const uLong size = (uLong)image->height * (uLong)(1 + image->width);
    uLong packed = compressBound(size);
    uint8_t *rows = malloc(size + FRAMING + packed);
    if (!rows)
        return false;
    uint8_t *png = rows;
    for (int row = 0; row < image->height; row++) {
        *png++ = 0; /* no filter */
        for (int column = 0; column < image->width; column++)
            *png++ = image->pixel(image->context, column, row);
    }
    uint8_t *chunk = put_heading(png, image);
    const bool good = compress(chunk + CHUNK_HEAD, &packed, rows, size) == Z_OK;
    if (good) {
        chunk = close_chunk(chunk, "IDAT", chunk + CHUNK_HEAD + packed);
        write_base64(file, png, close_chunk(chunk, "IEND", chunk + CHUNK_HEAD));
    }
    free(rows);
    return good;
}
