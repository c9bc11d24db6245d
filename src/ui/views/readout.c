#include "ui/views/readout.h"

#include "ui/views/panels.h"

enum { MOST_DIGITS = 7, FAIR_DIGITS = 2 };

static void append(ReadoutLine *line, const char *name, double value, Style style)
{
    if (line->count == MOST_READINGS)
        return;
    Reading *reading = &line->readings[line->count++];
    *reading = (Reading){.value = value + 0.0, .style = style}; /* no -0 */
    text_copy(reading->name, sizeof reading->name, name);
}

void readout_add(ReadoutLine *line, const char *name, double value, Style style)
{
    if (!isnan(value))
        append(line, name, value, style);
}

void readout_add_heading(ReadoutLine *line, const char *heading)
{
    append(line, heading, NAN, ROLE_MUTED);
}

double readout_field_value(const Snapshot *shown, int field, size_t point)
{
    const bool infinite =
        shown->error_kind != ERRORS_UNKNOWN && isinf(shown->error[field].values[point]);
    return infinite ? INFINITY : shown->phi[field].values[point];
}

/* On null infinity only one null time is finite, and the whole cylinder is one point. */
static void add_event(const Viewer *viewer, Readout *readout, double t, double r)
{
    const Placement place = viewer_place(viewer);
    const Event event = physical_event(viewer->settings.problem.gauge, t, r);
    const double time = isinf(event.v)   ? event.u
                        : isinf(event.u) ? event.v
                                         : (event.v + event.u) / 2;
    const NumberText when = physical_time_text(viewer, user_time(place, time), 4);
    char *text = readout->place;
    const size_t size = sizeof readout->place;
    if (r == 0)
        text_append(text, size, " i⁰ R=∞");
    else if (isinf(event.v - event.u))
        text_append(text, size, " R=∞ %c=%s", isinf(event.v) ? 'u' : 'v', when.text);
    else
        text_append(text, size, " T=%s R=%s", when.text,
                    number_brief(user_value(place, 1, (event.v - event.u) / 2), 4).text);
}

void read_fields(const Viewer *viewer, size_t point, Readout *readout)
{
    const Snapshot *shown = &viewer->player.shown;
    const double gauge = viewer->settings.problem.gauge;
    const double r = shown->r[point];
    const bool physical = viewer_is_physical(viewer) && !viewer->player.stale;
    const bool has_scalars = physical && !isnan(physical_scalar(gauge, shown->t, r, 0, 1).value);
    if (physical)
        add_event(viewer, readout, shown->t, r);
    for (int k = 0; k < FIELDS; k++) {
        if (viewer->hidden[k])
            continue;
        const double phi = readout_field_value(shown, k, point);
        const WeylScalar scalar = physical_scalar(gauge, shown->t, r, k, phi);
        const Style style = series_pen(k).style;
        if (has_scalars)
            readout_add(&readout->main, weyl_label(k, scalar.power).text,
                        weyl_value(viewer, scalar), style);
        readout_add(has_scalars ? &readout->more : &readout->main, field_symbols[k], phi, style);
    }
}

typedef struct {
    char text[3 * NUMBER_SIZE];
} ReadingText;

static ReadingText spell(const Reading *reading, int digits)
{
    ReadingText spelt;
    if (isnan(reading->value))
        text_format(spelt.text, sizeof spelt.text, "  %s", reading->name);
    else
        text_format(spelt.text, sizeof spelt.text, " %s=%s", reading->name,
                    isinf(reading->value) ? "infinite" : number_brief(reading->value, digits).text);
    return spelt;
}

static int width_of(const Canvas *canvas, const ReadoutLine *line, int digits)
{
    int width = 0;
    for (int i = 0; i < line->count; i++)
        width += text_width(canvas, spell(&line->readings[i], digits).text);
    return width;
}

/* Writes the readings with as many digits as there is room for. If even the fewest do not fit, the
 * last readings are left out. */
static void write_line(Writer *writer, const ReadoutLine *line)
{
    int digits = MOST_DIGITS;
    while (digits > FAIR_DIGITS && writer->x + width_of(writer->canvas, line, digits) > writer->end)
        digits--;
    ReadoutLine shown = *line;
    while (shown.count > 0 && (isnan(shown.readings[shown.count - 1].value) ||
                               writer->x + width_of(writer->canvas, &shown, digits) > writer->end))
        shown.count--;
    for (int i = 0; i < shown.count; i++)
        write_text(writer, shown.readings[i].style, spell(&shown.readings[i], digits).text);
}

void readout_draw(const Viewer *viewer, Reader *read, Canvas *canvas, Rect rect)
{
    const Snapshot *shown = &viewer->player.shown;
    const size_t point = snapshot_nearest_point(shown, viewer->settings.probe);
    Readout readout = {0};
    text_format(readout.place, sizeof readout.place, "r=%s", number_brief(shown->r[point], 5).text);
    (viewer->player.stale ? read_fields : read)(viewer, point, &readout);

    Writer writer = writer_in(canvas, rect_take_bottom(&rect, 1));
    write_text(&writer, ROLE_ACCENT | STYLE_BOLD, readout.place);
    Writer above = {canvas, writer.x, rect.y + rect.height - 1, writer.end};
    write_line(&writer, &readout.main);
    if (rect.height > 0)
        write_line(&above, &readout.more);
}
