/* See the W3C's PNG specification; RFC 1950 and 1951 for the stored zlib stream; RFC 4648. */
#include "export/png.h"

#define CRC_POLYNOMIAL 0xEDB88320U
#define ADLER_MODULUS 65521U

enum { BLOCK_HEADER = 5, ZLIB_OVERHEAD = 6, INDEXED_COLOUR = 3 };

typedef struct {
    FILE *file;
    uint32_t group; /* the bytes that are not yet written */
    int grouped;
    uint32_t crc;
} Stream;

static void flush_group(Stream *stream)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint32_t bits = stream->group << 8 * (3 - stream->grouped);
    for (int i = 0; i < 4 && stream->grouped > 0; i++)
        fputc(i <= stream->grouped ? digits[bits >> 6 * (3 - i) & 63] : '=', stream->file);
    stream->group = 0;
    stream->grouped = 0;
}

/* The lowest bytes of a value, the most significant first. */
static void put(Stream *stream, uint32_t value, int bytes)
{
    while (bytes-- > 0) {
        const uint32_t byte = value >> 8 * bytes & 0xFF;
        stream->crc ^= byte;
        for (int bit = 0; bit < 8; bit++)
            stream->crc = stream->crc >> 1 ^ (stream->crc & 1 ? CRC_POLYNOMIAL : 0);
        stream->group = stream->group << 8 | byte;
        if (++stream->grouped == 3)
            flush_group(stream);
    }
}

static void put_text(Stream *stream, const char *text)
{
    for (; *text; text++)
        put(stream, (unsigned char)*text, 1);
}

static void begin_chunk(Stream *stream, const char *type, int length)
{
    put(stream, (uint32_t)length, 4);
    stream->crc = UINT32_MAX;
    put_text(stream, type);
}

static void end_chunk(Stream *stream)
{
    put(stream, ~stream->crc, 4);
}

/* Each row is a block of its own, and starts with the filter 0. */
static void put_pixels(Stream *stream, const Image *image)
{
    const uint32_t length = (uint32_t)image->width + 1;
    const uint32_t swapped = (length & 0xFF) << 8 | length >> 8;
    uint32_t sum = 1;
    uint32_t sum_of_sums = 0;
    put(stream, 0x7801, 2);
    for (int row = 0; row < image->height; row++) {
        put(stream, row + 1 == image->height, 1);
        put(stream, swapped, 2);
        put(stream, ~swapped, 2);
        for (int column = -1; column < image->width; column++) {
            const uint8_t byte = column < 0 ? 0 : image->pixel(image->context, column, row);
            put(stream, byte, 1);
            sum = (sum + byte) % ADLER_MODULUS;
            sum_of_sums = (sum_of_sums + sum) % ADLER_MODULUS;
        }
    }
    put(stream, sum_of_sums << 16 | sum, 4);
}

void png_write_base64(FILE *file, const Image *image)
{
    Stream stream = {.file = file};
    put_text(&stream, "\x89PNG\r\n\x1A\n");
    begin_chunk(&stream, "IHDR", 13);
    put(&stream, (uint32_t)image->width, 4);
    put(&stream, (uint32_t)image->height, 4);
    put(&stream, 8, 1);
    put(&stream, INDEXED_COLOUR, 1);
    put(&stream, 0, 3);
    end_chunk(&stream);

    begin_chunk(&stream, "PLTE", 3 * PNG_COLOURS);
    for (int i = 0; i < PNG_COLOURS; i++)
        put(&stream, image->palette[i], 3);
    end_chunk(&stream);
    begin_chunk(&stream, "tRNS", 1);
    put(&stream, 0, 1);
    end_chunk(&stream);

    begin_chunk(&stream, "IDAT", image->height * (BLOCK_HEADER + 1 + image->width) + ZLIB_OVERHEAD);
    put_pixels(&stream, image);
    end_chunk(&stream);
    begin_chunk(&stream, "IEND", 0);
    end_chunk(&stream);
    flush_group(&stream);
}
