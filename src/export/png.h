/* An image with a palette, as a PNG in base64 for a data: URL. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { PNG_COLOURS = 256, PNG_TRANSPARENT = 0 };

/* The pixels run along the rows, from the top. Each is an index into the palette, whose colours are
 * 0xrrggbb. False when memory is short. */
bool png_write_base64(FILE *file, const uint8_t *pixels, size_t width, size_t height,
                      const int palette[PNG_COLOURS]);
