/* The space-time view of the physical picture: one Weyl scalar over the Penrose diagram. */
#include "base/array.h"
#include "plot/heat.h"
#include "ui/views/panels.h"
#include "ui/views/penrose.h"
#include "ui/views/views.h"

enum { GAP = 5, NOTE_COLUMNS = 19 };

typedef struct {
    const PenroseMap *map;
    int weyl;
} Layer;

/* The largest value in a cell, so that a thin shell of radiation is not lost. */
static double sample(const void *source, double x0, double x1, double y)
{
    const Layer *layer = source;
    const double middle = (x0 + x1) / 2;
    if (middle + fabs(y) > 1)
        return NAN;
    const int reach = (int)((x1 - x0) * layer->map->intervals / 4);
    double peak = penrose_map_at(layer->map, layer->weyl, (PenrosePoint){middle, y});
    for (int i = -reach; i <= reach; i++) {
        if (i == 0)
            continue;
        const PenrosePoint point = {middle + (x1 - x0) * i / (2 * reach + 1), y};
        const double value = penrose_map_at(layer->map, layer->weyl, point);
        peak = fabs(value) > fabs(peak) ? value : peak;
    }
    return peak;
}

static void draw_notes(const Layer *layer, Canvas *canvas, Rect rect)
{
    const PenroseMap *map = layer->map;
    Writer writer = writer_in(canvas, rect_take_top(&rect, 1));
    write_text(&writer, ROLE_MUTED, "the grid, closer");
    penrose_legend(writer_in(canvas, rect_take_top(&rect, 1)));
    const char *notes[] = {map->has_gaps ? "blank: undetermined" : NULL,
                           penrose_map_overflows(map, layer->weyl) ? "peaks are off scale" : NULL,
                           penrose_map_is_done(map) ? NULL : "refining…"};
    for (size_t i = 0; i < COUNT_OF(notes); i++)
        if (notes[i])
            write_paragraph(canvas, rect_take_top(&rect, 1), ROLE_MUTED, notes[i]);
}

void paint_penrose_map(const Viewer *viewer, DrawContext context, Rect area)
{
    const ExactSamples *samples = panel_exact_samples(viewer, context.canvas, area);
    if (!samples)
        return;
    const int field = viewer->settings.field;
    const Layer layer = {&samples->penrose_map, FIELDS - 1 - field};
    Extent extent = {0};
    extent_add(&extent, penrose_map_size(layer.map, layer.weyl));
    const Range values = heat_range(extent, viewer->log_axis);

    Writer title = writer_in(context.canvas, rect_take_top(&area, 1));
    write_format(&title, series_pen(field).style | STYLE_BOLD,
                 viewer->log_axis ? "|Ψ%d| (φ%d)" : "Ψ%d (φ%d)", layer.weyl, field);
    write_text(&title, ROLE_TEXT | STYLE_BOLD, " over all of space-time");
    write_if_fits(&title, ROLE_MUTED, ": exact, scaled to be finite on scri");
    Rect bar = rect_take_right(&area, HEAT_BAR_COLUMNS);
    rect_take_top(&bar, 1);
    heat_bar(context.canvas, bar, values);

    const Plot whole = penrose_open_whole(context, area);
    Rect beside = area;
    beside = rect_take_right(&beside, area.width - whole.area.width - GAP - 1);
    beside.height = whole.area.height;
    beside.width--;
    const Plot close_up = penrose_open_close_up(context, beside);
    plot_heat(&whole, values, sample, &layer);
    plot_heat(&close_up, values, sample, &layer);
    penrose_draw_whole(viewer, &whole);
    penrose_draw_close_up(viewer, &close_up);
    if (beside.width >= 3 * NOTE_COLUMNS / 2)
        draw_notes(&layer, context.canvas, rect_take_right(&beside, NOTE_COLUMNS));
}
