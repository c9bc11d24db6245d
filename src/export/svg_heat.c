#include "export/svg_heat.h"

#include "base/array.h"
#include "export/png.h"
#include "plot/palette.h"

#include <stdlib.h>

enum { LEVELS = PNG_COLOURS - 1 };

static uint8_t pixel_of(Range values, double value)
{
    const double fraction = fmin(fmax(range_fraction(values, value), 0), 1);
    return isnan(value) ? PNG_TRANSPARENT : (uint8_t)(1 + lround(fraction * (LEVELS - 1)));
}

bool svg_heat(FILE *file, const Panel *panel, double density, Range values, SvgSampler *sample,
              const void *source)
{
    static const int stops[] = {0x0C2C6E, 0x3070BA, 0x96C4E4, 0xF6F4EE,
                                0xF8B884, 0xD64E34, 0x760A20};
    int palette[PNG_COLOURS] = {0xFFFFFF};
    for (int level = 0; level < LEVELS; level++) {
        const double fraction = (double)level / (LEVELS - 1);
        palette[1 + level] =
            rgb_blend(stops, COUNT_OF(stops), values.log ? (1 + fraction) / 2 : fraction);
    }
    const int columns = (int)ceil(density * panel->width);
    const int rows = (int)ceil(density * panel->height);
    uint8_t *pixels = malloc((size_t)rows * (size_t)columns);
    if (!pixels)
        return false;
    for (int row = 0; row < rows; row++) {
        const double y = range_at(panel->y, 1 - (row + 0.5) / rows);
        for (int column = 0; column < columns; column++)
            pixels[row * columns + column] =
                pixel_of(values, sample(source, range_at(panel->x, (column + 0.5) / columns), y));
    }
    fprintf(file,
            "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
            "preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,",
            panel->left, panel->top, panel->width, panel->height);
    const bool written = png_write_base64(file, pixels, (size_t)columns, (size_t)rows, palette);
    fputs("\"/>\n", file);
    free(pixels);
    return written;
}

static double bar_value(const void *source, double x, double y)
{
    (void)x;
    return ((const Range *)source)->log ? pow(10, y) : y;
}

bool svg_heat_bar(FILE *file, double left, double top, Range values, const char *name)
{
    const Panel bar = {left, top, 20, 480, {0, 1, false}, values};
    const bool written = svg_heat(file, &bar, 0.5, values, bar_value, &values);
    svg_y_axis(file, &bar, TICKS_ON_RIGHT, advice_format(values.log ? "|%s|" : "%s", name).text);
    return written;
}
