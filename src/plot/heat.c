#include "plot/heat.h"

#include "base/array.h"

#include <math.h>

enum { NO_LEVEL = -1, LOG_DECADES = 7 };

static const char characters[] = "W@Ooc, .+x*%#";
enum { CHARACTER_LEVELS = sizeof characters - 1 };

Range heat_range(double lowest, double highest, bool log)
{
    Extent extent = {0};
    extent_add(&extent, lowest);
    extent_add(&extent, highest);
    const Range range = range_around(extent, log);
    if (log)
        return (Range){ceil(range.high) - LOG_DECADES, ceil(range.high), true};
    const double size = fmax(range.high, -range.low);
    return (Range){-size, size, false};
}

/* The level of a fraction of the range. Magnitudes use the upper half of the levels only. */
static int level_at(const Canvas *canvas, Range values, double fraction)
{
    if (isnan(fraction))
        return NO_LEVEL;
    const int all = canvas->look.shades ? HEAT_LEVELS : CHARACTER_LEVELS;
    const int lowest = values.log ? all / 2 : 0;
    const int levels = all - lowest;
    return lowest + min_int((int)(fmin(fmax(fraction, 0), 1) * levels), levels - 1);
}

/* The half of a cell that has no level keeps the background. */
static void paint(Canvas *canvas, int x, int y, int upper, int lower)
{
    Cell *cell = canvas_cell(canvas, x, y);
    const int level = max_int(upper, lower); /* without shades the two are equal */
    if (!cell || level == NO_LEVEL)
        return;
    if (!canvas->look.shades)
        canvas_put(canvas, x, y, level < CHARACTER_LEVELS / 2 ? ROLE_LEAVING : ROLE_INCOMING,
                   (uint32_t)characters[level]);
    else if (upper == lower)
        *cell = (Cell){.code = ' ', .paper = (uint8_t)(1 + lower)};
    else if (upper == NO_LEVEL)
        *cell = (Cell){.code = U'▄', .ink = (uint8_t)(1 + lower)};
    else
        *cell = (Cell){.code = U'▀', .paper = (uint8_t)(1 + lower), .ink = (uint8_t)(1 + upper)};
}

/* How far above and below the middle of a cell its two values are taken. */
static double half_offset(const Canvas *canvas)
{
    return canvas->look.shades && canvas->look.unicode ? 0.25 : 0;
}

static int level_of(const Canvas *canvas, const HeatMap *map, double x0, double x1, double y)
{
    const double value = map->sample(map->source, x0, x1, y);
    return level_at(canvas, map->values, range_fraction(map->values, value));
}

void plot_heat(const Plot *plot, const HeatMap *map)
{
    const Rect area = plot->area;
    const double offset = half_offset(plot->canvas);
    for (int y = area.y; y < area.y + area.height; y++) {
        const double above = plot_y_at(plot, y + 0.5 - offset);
        const double below = plot_y_at(plot, y + 0.5 + offset);
        for (int x = area.x; x < area.x + area.width; x++) {
            const double x0 = plot_x_at(plot, x);
            const double x1 = plot_x_at(plot, x + 1);
            int upper = level_of(plot->canvas, map, x0, x1, above);
            int lower = offset == 0 ? upper : level_of(plot->canvas, map, x0, x1, below);
            if (!map->curved && (upper == NO_LEVEL || lower == NO_LEVEL))
                upper = lower = max_int(upper, lower);
            paint(plot->canvas, x, y, upper, lower);
        }
    }
}

void heat_bar(Canvas *canvas, Rect rect, Range values)
{
    Range shown = values;
    const bool has_factor = ticks_within(values, 2).exponent != 0;
    rect_take_top(&rect, has_factor);
    int rows = max_int(2, rect.height);
    const Ticks ticks = ticks_on_cells(&shown, &rows, false);
    const int bottom = rect.y + rect.height - 1 - (rect.height - rows) / 2;
    const double per_row = (shown.high - shown.low) / (values.high - values.low) / (rows - 1);
    const double offset = half_offset(canvas);
    for (int row = 0; row < rows; row++)
        for (int x = rect.x + 1; x < rect.x + 3; x++)
            paint(canvas, x, bottom - row, level_at(canvas, values, (row + offset) * per_row),
                  level_at(canvas, values, (row - offset) * per_row));

    for (int i = 0; i < ticks.count; i++) {
        Writer label = {canvas, rect.x + 4, bottom - tick_cell(&ticks, shown, i, rows),
                        rect.x + rect.width};
        write_text(&label, ROLE_MUTED, tick_label(&ticks, i).text);
    }
    Writer factor = {canvas, rect.x + 1, bottom - rows, rect.x + rect.width};
    if (ticks.exponent != 0)
        write_format(&factor, ROLE_MUTED, "×1e%d", ticks.exponent);
}
