#include "export/svg_heat.h"

#include "base/array.h"
#include "export/png.h"
#include "plot/palette.h"
#include "plot/ticks.h"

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

bool svg_heat_bar(FILE *file, const Panel *bar, const char *name)
{
    if (!svg_heat(file, bar, 0.5, bar->y, bar_value, &bar->y))
        return false;
    fprintf(file, "<path d=\"M%.1f %.1fh%.1fv%.1fH%.1fz\" stroke=\"#555\" fill=\"none\"/>\n",
            bar->left, bar->top, bar->width, bar->height, bar->left);
    const Ticks ticks = ticks_within(bar->y, 9);
    const double right = bar->left + bar->width;
    for (int i = 0; i < ticks.count; i++) {
        const double y = bar->top + bar->height * (1 - tick_fraction(&ticks, bar->y, i));
        fprintf(file, "<path d=\"M%.1f %.1fh4\" stroke=\"#555\"/>\n", right, y);
        svg_tick_label(file, right + 8, y + 4.5, "start", tick_label(&ticks, i));
    }
    svg_name(file, bar->left - 6, bar->top - 12, name, ticks.exponent);
    return true;
}
