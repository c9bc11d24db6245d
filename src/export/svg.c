#include "export/svg.h"

#include "base/array.h"
#include "plot/ticks.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 1080, HEIGHT = 660, HEADER = 76, COLUMNS = 3, ROWS = 2, LINE = 19 };

#define ITALIC(text) "<tspan font-style=\"italic\">" text "</tspan>"

/* A panel's data area. */
typedef struct {
    double x;
    double y;
    double width;
    double height;
    Range r;
    Range value;
} Panel;

bool figure_add(Figure *figure, const Frame *frame, size_t index)
{
    const size_t curves = min_size(figure->frames, FIGURE_CURVES);
    const size_t due = curves > 1 ? figure->count * (figure->frames - 1) / (curves - 1) : 0;
    if (index != due || figure->count == curves)
        return true;
    const size_t fields = (size_t)content_columns[figure->content].count;
    const size_t bytes = frame->rows * sizeof(double);
    double *values = malloc((1 + fields) * bytes);
    if (!values)
        return false;
    memcpy(values, frame->x, bytes);
    for (size_t k = 0; k < fields; k++)
        memcpy(values + (1 + k) * frame->rows, frame->values[k], bytes);
    figure->curves[figure->count++] = (FigureCurve){frame->t, frame->rows, values};
    return true;
}

void figure_free(Figure *figure)
{
    for (size_t i = 0; i < figure->count; i++)
        free(figure->curves[i].values);
}

static const double *field_of(const FigureCurve *curve, int field)
{
    return curve->values + (size_t)(1 + field) * curve->rows;
}

static void write_escaped(FILE *file, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            fprintf(file, "&#%d;", *text);
        else
            fputc(*text, file);
    }
}

/* From light for the earliest time to dark for the latest, so the order survives grey print. */
static void write_stroke(FILE *file, const Figure *figure, size_t curve)
{
    static const double stops[][3] = {{240, 176, 48}, {214, 72, 88}, {120, 44, 144}, {16, 40, 104}};
    const double position =
        figure->count > 1 ? 3.0 * (double)curve / (double)(figure->count - 1) : 3;
    const int stop = min_int((int)position, 2);
    fputs(" stroke=\"#", file);
    for (int i = 0; i < 3; i++)
        fprintf(
            file, "%02x",
            (unsigned)(stops[stop][i] + (position - stop) * (stops[stop + 1][i] - stops[stop][i])));
    fputs("\" stroke-width=\"1.6\" stroke-linejoin=\"round\" fill=\"none\"/>\n", file);
}

static void write_tick_label(FILE *file, double x, double y, const char *anchor, NumberText label)
{
    const bool negative = label.text[0] == '-';
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s%s</text>\n", x, y, anchor,
            negative ? "−" : "", label.text + negative);
}

static void write_axes(FILE *file, const Panel *panel, int field)
{
    const double bottom = panel->y + panel->height;
    Ticks ticks = ticks_within(panel->r, 7);
    ticks.exponent = 0;
    for (int i = 0; i < ticks.count; i++) {
        const double x = panel->x + panel->width * tick_fraction(&ticks, panel->r, i);
        fprintf(file, "<path d=\"M%.1f %.1fV%.1f\" stroke=\"#e6e6e6\"/>\n", x, panel->y, bottom);
        write_tick_label(file, x, bottom + 18, "middle", tick_label(&ticks, i));
    }
    ticks = ticks_within(panel->value, 7);
    for (int i = 0; i < ticks.count; i++) {
        const double y = bottom - panel->height * tick_fraction(&ticks, panel->value, i);
        fprintf(file, "<path d=\"M%.1f %.1fh%.1f\" stroke=\"#e6e6e6\"/>\n", panel->x, y,
                panel->width);
        write_tick_label(file, panel->x - 7, y + 4.5, "end", tick_label(&ticks, i));
    }

    fprintf(file, "<path d=\"M%.1f %.1fh%.1fV%.1fH%.1fz\" stroke=\"#555\" fill=\"none\"/>\n",
            panel->x, panel->y, panel->width, bottom, panel->x);
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"15\">" ITALIC("r") "</text>\n",
            panel->x + panel->width / 2 - 3, bottom + 36);
    fprintf(file,
            "<text x=\"%.1f\" y=\"%.1f\" font-size=\"17\">" ITALIC(
                "φ") "<tspan dy=\"4\" font-size=\"12\">%d</tspan>",
            panel->x, panel->y - 10, field);
    if (ticks.exponent != 0)
        fprintf(file,
                "<tspan dy=\"-4\" font-size=\"13\"> / 10</tspan>"
                "<tspan dy=\"-6\" font-size=\"10\">%s%d</tspan>",
                ticks.exponent < 0 ? "−" : "", abs(ticks.exponent));
    fputs("</text>\n", file);
}

static void write_points(FILE *file, const Panel *panel, const FigureCurve *curve, int field)
{
    double last_x = -1;
    double last_y = -1;
    for (size_t i = 0; i < curve->rows; i++) {
        const double x = panel->x + panel->width * range_fraction(panel->r, curve->values[i]);
        const double y = panel->y + panel->height * (1 - range_fraction(panel->value,
                                                                        field_of(curve, field)[i]));
        if (hypot(x - last_x, y - last_y) >= 0.3 || i + 1 == curve->rows) {
            fprintf(file, "%.2f,%.2f ", x, y);
            last_x = x;
            last_y = y;
        }
    }
}

static void write_panel(FILE *file, const Figure *figure, int field, int columns, int rows)
{
    const double width = (WIDTH - 16.0) / columns;
    const double height = (HEIGHT - HEADER - 4.0) / rows;
    const int row = field / columns;
    Panel panel = {field % columns * width + 60, HEADER + row * height + 28, width - 72,
                   height - 72, .r = {0, 1, false}};
    Extent extent = {0};
    for (const FigureCurve *curve = figure->curves; curve < figure->curves + figure->count;
         curve++) {
        extent_add_curve(&extent, curve->values, field_of(curve, field), curve->rows, panel.r);
        if (figure->content == CONTENT_RADIATION)
            panel.r.high = fmax(curve->values[curve->rows - 1], 1e-3);
    }
    const Range range = range_around(extent, false);
    const double margin = 0.06 * (range.high - range.low);
    panel.value = (Range){range.low - margin, range.high + margin, false};

    write_axes(file, &panel, field);
    for (size_t i = 0; i < figure->count; i++) {
        fputs("<polyline points=\"", file);
        write_points(file, &panel, &figure->curves[i], field);
        fputc('"', file);
        write_stroke(file, figure, i);
    }
}

static void write_legend(FILE *file, const Figure *figure)
{
    const int x = WIDTH * (COLUMNS - 1) / COLUMNS + 50;
    int y = (HEIGHT + HEADER) / ROWS + 36;
    for (size_t i = 0; i < figure->count; i++, y += LINE) {
        fprintf(file, "<path d=\"M%d %dh36\"", x, y - 4);
        write_stroke(file, figure, i);
        fprintf(file, "<text x=\"%d\" y=\"%d\">" ITALIC("t") " = %s</text>\n", x + 46, y,
                number_brief(figure->curves[i].t, 7).text);
    }
    if (figure->count < figure->frames)
        fprintf(file, "<text x=\"%d\" y=\"%d\">%zu of %zu times</text>\n", x, y + 4, figure->count,
                figure->frames);
}

static void write_heading(FILE *file, const Figure *figure)
{
    const Settings *settings = figure->settings;
    const Problem *problem = &settings->problem;
    const char *title = *settings->title ? settings->title : "The spin-2 field";
    fputs("<title>", file);
    write_escaped(file, title);
    fputs("</title>\n<desc>", file);
    write_escaped(file, settings->description_outdated ? "" : settings->description);
    fprintf(file,
            "</desc>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
            "<text x=\"60\" y=\"36\" font-size=\"%d\">",
            clamp_int(1700 / max_int(1, utf8_count(title, strlen(title))), 8, 22));
    write_escaped(file, title);
    fprintf(file,
            "</text>\n<text x=\"60\" y=\"60\" font-size=\"14\" fill=\"#555\">%s%s data, %s "
            "gauge, " ITALIC("l") " = %d, %s order, ",
            figure->content == CONTENT_RADIATION ? "Radiation field along null infinity: " : "",
            data_names[problem->data.type], gauge_name(problem->gauge).text, problem->l,
            problem->order == 1 ? "first" : "second");
    if (problem->order == 2)
        fprintf(file, "%s boundary (%s), ", boundary_names[problem->boundary],
                source_names[problem_source(problem)]);
    fprintf(file, "%s, " ITALIC("N") " = %d</text>\n", operator_names[problem->operator_type],
            problem->intervals);
}

void figure_write(const Figure *figure, FILE *file)
{
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
            "fill=\"#222\">\n",
            WIDTH, HEIGHT, WIDTH, HEIGHT);
    write_heading(file, figure);
    if (figure->content == CONTENT_RADIATION) {
        write_panel(file, figure, 0, 1, 1);
    } else {
        for (int k = 0; k < FIELDS; k++)
            write_panel(file, figure, k, COLUMNS, ROWS);
        write_legend(file, figure);
    }
    fputs("</svg>\n", file);
}
