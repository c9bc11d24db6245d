/* An image with a palette, as a PNG in base64 for a data: URL. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { PNG_COLOURS = 256, PNG_TRANSPARENT = 0 };

typedef struct {
    int width;
    int height;
    const int *palette; /* PNG_COLOURS times 0xrrggbb */
    uint8_t (*pixel)(const void *context, int column, int row);
    const void *context;
} Image;

/* False when memory is short. */
bool png_write_base64(FILE *file, const Image *image);
