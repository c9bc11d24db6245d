#include "export/svg_heat.h"

#include "base/array.h"
#include "export/png.h"
#include "plot/palette.h"

enum { LEVELS = PNG_COLOURS - 1 };

typedef struct {
    const Panel *panel;
    int columns;
    int rows;
    Range values;
    SvgSampler *sample;
    const void *source;
} Raster;

static double along(Range range, double fraction)
{
    return range.low + fraction * (range.high - range.low);
}

static uint8_t pixel(const void *context, int column, int row)
{
    const Raster *raster = context;
    const double value =
        raster->sample(raster->source, along(raster->panel->x, (column + 0.5) / raster->columns),
                       along(raster->panel->y, 1 - (row + 0.5) / raster->rows));
    if (isnan(value))
        return PNG_TRANSPARENT;
    return (uint8_t)(1 + lround(fmin(fmax(range_fraction(raster->values, value), 0), 1) *
                                (LEVELS - 1)));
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
    const Raster raster = {panel,
                           (int)ceil(density * panel->width),
                           (int)ceil(density * panel->height),
                           values,
                           sample,
                           source};
    fprintf(
        file,
        "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" "
        "xlink:href=\"data:image/png;base64,",
        panel->left, panel->top, panel->width, panel->height);
    const bool written =
        png_write_base64(file, &(Image){raster.columns, raster.rows, palette, pixel, &raster});
    fputs("\"/>\n", file);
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
    char label[LABEL_SIZE];
    text_format(label, sizeof label, values.log ? "|%s|" : "%s", name);
    const bool written = svg_heat(file, &bar, 0.5, values, bar_value, &values);
    svg_y_axis(file, &bar, TICKS_ON_RIGHT, label);
    return written;
}
