/* What the libFuzzer targets share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void insist(bool condition)
{
    if (!condition)
        abort();
}

/* The input up to its first NUL, as a string to free(). */
static inline char *input_text(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    insist(text != NULL);
    return size > 0 ? memcpy(text, data, size) : text;
}
