/* The space-time view of the physical picture: one Weyl scalar over the Penrose diagram. */
#include "base/array.h"
#include "plot/heat.h"
#include "ui/views/panels.h"
#include "ui/views/penrose.h"
#include "ui/views/views.h"

enum { GAP = 5, NOTE_COLUMNS = 19 };

typedef struct {
    const PenroseMap *map;
    const PenrosePatch *patch; /* or NULL */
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

/* The whole map stands in while the patch is being made. */
static double sample_closely(const void *source, double x0, double x1, double y)
{
    const Layer *layer = source;
    const PenrosePoint point = {(x0 + x1) / 2, y};
    if (point.x + fabs(y) > 1)
        return NAN;
    const double value = layer->patch ? penrose_patch_at(layer->patch, layer->weyl, point) : NAN;
    const bool done = layer->patch && penrose_patch_is_done(layer->patch);
    return isnan(value) && !done ? penrose_map_at(layer->map, layer->weyl, point) : value;
}

static void paint_square(const Viewer *viewer, DrawContext context, Rect rect, const Plot *whole,
                         const Layer *layer, Range values)
{
    Writer caption = writer_in(context.canvas, rect_take_bottom(&rect, 1));
    const Plot plot = penrose_open_square(context, rect, viewer->square);
    plot_heat(&plot, values, sample_closely, layer);
    penrose_draw_square(viewer, &plot);
    penrose_outline(whole, &plot);

    const Event event = penrose_event(viewer->square.centre);
    write_format(&caption, ROLE_MUTED, "about u=%s v=%s",
                 isinf(event.u) ? "-∞" : number_brief(event.u, 3).text,
                 isinf(event.v) ? "∞" : number_brief(event.v, 3).text);
    write_at_end(&caption, ROLE_MUTED,
                 layer->patch && penrose_patch_is_done(layer->patch) ? " { } ↑ ↓ pan"
                                                                     : " refining…");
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
    const Layer layer = {&samples->penrose_map, exact_samples_patch(samples, viewer->square),
                         FIELDS - 1 - field};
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
    plot_heat(&whole, values, sample, &layer);
    penrose_draw_whole(viewer, &whole);
    if (viewer->square.side > 0) {
        paint_square(viewer, context, beside, &whole, &layer, values);
        return;
    }
    const Plot close_up = penrose_open_close_up(viewer, context, beside);
    plot_heat(&close_up, values, sample, &layer);
    penrose_draw_close_up(viewer, &close_up);
    if (beside.width >= 3 * NOTE_COLUMNS / 2)
        draw_notes(&layer, context.canvas, rect_take_right(&beside, NOTE_COLUMNS));
}

void read_penrose_map(const Viewer *viewer, size_t point, Readout *readout)
{
    const Snapshot *shown = &viewer->player.shown;
    const int field = viewer->settings.field;
    if (viewer->exact && viewer->exact->solution && shown->r[point] > 0) {
        double weyl[FIELDS];
        solution_weyl(viewer->exact->solution,
                      physical_event(viewer->settings.problem.gauge, shown->t, shown->r[point]),
                      weyl);
        readout_add(&readout->main, "colour", weyl[FIELDS - 1 - field],
                    series_pen(field).style | STYLE_BOLD);
    }
    read_fields(viewer, point, readout);
}
