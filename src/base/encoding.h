/* From the bytes of a file in any usual encoding to UTF-8, with plain spaces and line feeds. */
#pragma once

#include "base/error.h"

/* Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 count
 * as Windows-1252, which contains Latin-1. Returns a string to free(), or NULL. */
char *decode_text(const unsigned char *bytes, size_t size, const char *source, Error *error);

/* For part of an option: only turns Windows-1252 into UTF-8. NULL when memory is short. */
char *decode_string(const char *string, size_t size);

/* For a file that is decoded a part at a time. Until the file ends, the caller keeps more than
 * UTF8_MAX bytes between `next` and `end`. */
typedef struct {
    const unsigned char *next;
    const unsigned char *end;
    size_t unit; /* bytes */
    bool big_endian;
    bool after_return;
} TextDecoder;

enum { NO_CHARACTER = UTF8_INVALID + 1 };

/* Finds the encoding from the first bytes of a file. */
TextDecoder decode_start(const unsigned char *bytes, size_t size);

/* The next character. A byte-order mark, or the second half of a line end, gives NO_CHARACTER. */
uint32_t decode_next(TextDecoder *decoder);

/* Refuses a character that no text file has. */
bool decode_accept(uint32_t code, const Place *place, Error *error);
