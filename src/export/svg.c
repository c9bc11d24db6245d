#include "export/svg.h"

#include "base/array.h"
#include "plot/ticks.h"

#include <stdlib.h>
#include <string.h>

enum { TICK_LENGTH = 5 };

double svg_x(const Panel *panel, double x)
{
    return panel->left + panel->width * range_fraction(panel->x, x);
}

double svg_y(const Panel *panel, double y)
{
    return panel->top + panel->height * (1 - range_fraction(panel->y, y));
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

static void write_scheme(FILE *file, const Problem *problem)
{
    fprintf(file, "%s order, ", problem->order == 1 ? "first" : "second");
    if (problem->order == 2)
        fprintf(file, "%s boundary (%s), ", boundary_names[problem->boundary],
                source_names[problem_source(problem)]);
    fprintf(file, "%s, " ITALIC("N") " = %d", operator_names[problem->operator_type],
            problem->intervals);
}

void svg_begin(FILE *file, const Settings *settings, const char *subject, bool exact)
{
    const Problem *problem = &settings->problem;
    const char *title = *settings_title(settings) ? settings_title(settings) : "The spin-2 field";
    fprintf(
        file,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"%d\" height=\"%d\" "
        "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
        "fill=\"#222\">\n<title>",
        SVG_WIDTH, SVG_HEIGHT, SVG_WIDTH, SVG_HEIGHT);
    write_escaped(file, title);
    fputs("</title>\n<desc>", file);
    write_escaped(file, settings->description_outdated ? "" : settings->description);
    fprintf(file,
            "</desc>\n<metadata>written by " PACKAGE_STRING "</metadata>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
            "<text x=\"60\" y=\"36\" font-size=\"%d\">",
            clamp_int(1700 / max_int(1, utf8_count(title, strlen(title))), 8, 22));
    write_escaped(file, title);
    fprintf(file,
            "</text>\n<text x=\"60\" y=\"60\" font-size=\"14\" fill=\"#555\">%s%s data, %s "
            "gauge, " ITALIC("l") " = %d, ",
            subject, data_names[problem->data.type], gauge_name(problem->gauge).text, problem->l);
    if (exact)
        fputs("exact solution", file);
    else
        write_scheme(file, problem);
    fputs("</text>\n", file);
}

void svg_end(FILE *file)
{
    fputs("</svg>\n", file);
}

void svg_text(FILE *file, double x, double y, const char *anchor, int size, const char *colour,
              const char *text)
{
    fprintf(
        file,
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" font-size=\"%d\" fill=\"%s\">%s</text>\n",
        x, y, anchor, size, colour, text);
}

void svg_key(FILE *file, int x, int y, const char *attributes, const char *text)
{
    if (attributes)
        fprintf(file, "<path d=\"M%d %dh32\" %s/>\n", x, y - 5, attributes);
    svg_text(file, attributes ? x + 40 : x, y, "start", 15, "#333", text);
}

void svg_name(FILE *file, double x, double y, const char *name, int exponent)
{
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"17\">%s", x, y, name);
    if (exponent != 0)
        fprintf(file, "<tspan dx=\"5\" font-size=\"14\">/ 10" SUPERSCRIPT("%s%d") "</tspan>",
                exponent < 0 ? "−" : "", abs(exponent));
    fputs("</text>\n", file);
}

void svg_tick_label(FILE *file, double x, double y, const char *anchor, NumberText label)
{
    const bool negative = label.text[0] == '-';
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s%s</text>\n", x, y, anchor,
            negative ? "−" : "", label.text + negative);
}

static int most_ticks(double length, int apart)
{
    return clamp_int((int)length / apart + 1, 4, length > 500 ? 11 : 7);
}

void svg_axes(FILE *file, const Panel *panel, const char *x_name, const char *y_name, bool grid)
{
    const double bottom = panel->top + panel->height;
    const char *colour = grid ? "#e6e6e6" : "#555";
    Ticks ticks = ticks_within(panel->x, most_ticks(panel->width, 40));
    ticks.exponent = 0;
    for (int i = 0; i < ticks.count; i++) {
        const double x = panel->left + panel->width * tick_fraction(&ticks, panel->x, i);
        fprintf(file, "<path d=\"M%.1f %.1fv%.1f\" stroke=\"%s\"/>\n", x, bottom,
                grid ? -panel->height : TICK_LENGTH, colour);
        svg_tick_label(file, x, bottom + 18, "middle", tick_label(&ticks, i));
    }
    ticks = ticks_within(panel->y, most_ticks(panel->height, 25));
    for (int i = 0; i < ticks.count; i++) {
        const double y = bottom - panel->height * tick_fraction(&ticks, panel->y, i);
        fprintf(file, "<path d=\"M%.1f %.1fh%.1f\" stroke=\"%s\"/>\n", panel->left, y,
                grid ? panel->width : -TICK_LENGTH, colour);
        svg_tick_label(file, panel->left - 7, y + 4.5, "end", tick_label(&ticks, i));
    }
    fprintf(file, "<path d=\"M%.1f %.1fh%.1fV%.1fH%.1fz\" stroke=\"#555\" fill=\"none\"/>\n",
            panel->left, panel->top, panel->width, bottom, panel->left);
    svg_text(file, panel->left + panel->width / 2, bottom + 36, "middle", 15, "#222", x_name);
    svg_name(file, panel->left, panel->top - 10, y_name, ticks.exponent);
}

static void write_stretch(FILE *file, const Panel *panel, const double *x, const double *y,
                          size_t count, const char *attributes)
{
    double last_x = -1;
    double last_y = -1;
    fputs("<polyline points=\"", file);
    for (size_t i = 0; i < count; i++) {
        const double page_x = svg_x(panel, x[i]);
        const double page_y = svg_y(panel, y[i]);
        if (hypot(page_x - last_x, page_y - last_y) >= 0.3 || i + 1 == count) {
            fprintf(file, "%.2f,%.2f ", page_x, page_y);
            last_x = page_x;
            last_y = page_y;
        }
    }
    fprintf(file, "\" %s stroke-linejoin=\"round\" fill=\"none\"/>\n", attributes);
}

void svg_curve(FILE *file, const Panel *panel, const double *x, const double *y, size_t count,
               const char *attributes)
{
    for (size_t first = 0, end = 0; first < count; first = ++end) {
        while (end < count && isfinite(x[end]) && isfinite(y[end]))
            end++;
        if (end > first)
            write_stretch(file, panel, x + first, y + first, end - first, attributes);
    }
}
