/* An image with a palette, as a PNG in base64 for a data: URL. It is not compressed. */
#pragma once

#include <stdint.h>
#include <stdio.h>

enum { PNG_COLOURS = 256, PNG_TRANSPARENT = 0 };

typedef struct {
    int width; /* below 65535 */
    int height;
    const uint32_t *palette; /* PNG_COLOURS times 0xrrggbb */
    uint8_t (*pixel)(const void *context, int column, int row);
    const void *context;
} Image;

void png_write_base64(FILE *file, const Image *image);
