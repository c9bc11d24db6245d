/* From the bytes of a file, however an editor saved it, to UTF-8 with plain spaces and line feeds.
 */
#pragma once

#include "base/error.h"

/* Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 count
 * as Windows-1252, which contains Latin-1. Returns a string to free(), or NULL. */
char *decode_text(const unsigned char *bytes, size_t size, const char *source, Error *error);

/* For a string, such as an option: only turns Windows-1252 into UTF-8. NULL when memory is short.
 */
char *decode_string(const char *string);
