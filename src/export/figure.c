#include "export/figure.h"

#include "base/array.h"
#include "export/svg.h"
#include "plot/palette.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMNS = 3, ROWS = 2, LINE = 19, WAVEFORM_HEIGHT = 380, NOTE_ROOM = 250 };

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
    figure->exact = frame->exact;
    figure->chosen = frame->chosen;
    figure->radius = frame->radius;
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

typedef struct {
    char text[48];
} Attributes;

/* From light for the earliest time to dark for the latest, so the order survives grey print. */
static Attributes stroke_of(const Figure *figure, size_t curve)
{
    static const int stops[] = {0xF0B030, 0xD64858, 0x782C90, 0x102868};
    const double fraction = figure->count > 1 ? (double)curve / (double)(figure->count - 1) : 1;
    const unsigned rgb = (unsigned)rgb_blend(stops, COUNT_OF(stops), fraction);
    Attributes stroke;
    text_format(stroke.text, sizeof stroke.text, "stroke=\"#%06x\" stroke-width=\"1.6\"", rgb);
    return stroke;
}

/* The data area within a part of the page, which also holds its labels. */
static Panel panel_in(double left, double top, double width, double height, Range x)
{
    return (Panel){left + 60, SVG_HEADER + top + 28, width - 72, height - 72, .x = x};
}

/* The rows of a curve that lie in the range start at *first. */
static size_t rows_within(const FigureCurve *curve, Range x, size_t *first)
{
    size_t end = curve->rows;
    for (*first = 0; *first < end && curve->values[*first] < x.low;)
        ++*first;
    while (end > *first && curve->values[end - 1] > x.high)
        end--;
    return end - *first;
}

static void write_panel(FILE *file, const Figure *figure, Panel panel, int column, const char *name)
{
    const FigureCurve *curves = figure->curves;
    Extent extent = {0};
    for (size_t i = 0; i < figure->count; i++)
        extent_add_curve(&extent, curves[i].values, field_of(&curves[i], column), curves[i].rows,
                         panel.x);
    const Range range = range_around(extent, false);
    const double margin = 0.06 * (range.high - range.low);
    panel.y = (Range){range.low - margin, range.high + margin, false};
    char x_name[SVG_MARKUP_SIZE];
    text_format(x_name, sizeof x_name, ITALIC("%s"), content_columns[figure->content].x_name);
    svg_axes(file, &panel, x_name, name, true);

    bool infinite = false;
    bool undetermined = false;
    for (size_t i = 0; i < figure->count; i++) {
        size_t first = 0;
        const size_t rows = rows_within(&curves[i], panel.x, &first);
        const double *values = field_of(&curves[i], column) + first;
        svg_curve(file, &panel, curves[i].values + first, values, rows, stroke_of(figure, i).text);
        for (size_t row = 0; row < rows; row++) {
            infinite = infinite || isinf(values[row]);
            undetermined = undetermined || isnan(values[row]);
        }
    }
    char note[64];
    text_format(note, sizeof note, "not drawn: %s%s%s", infinite ? "infinite" : "",
                infinite && undetermined ? ", " : "", undetermined ? "undetermined" : "");
    const bool narrow = panel.width < NOTE_ROOM; /* the note then stands under the panel */
    if (infinite || undetermined)
        svg_text(file, panel.left + panel.width,
                 narrow ? panel.top + panel.height + 47 : panel.top - 10, "end", narrow ? 11 : 12,
                 "#b03020", note);
}

static void write_field(FILE *file, const Figure *figure, Panel panel, int field)
{
    char name[SVG_MARKUP_SIZE];
    text_format(name, sizeof name, ITALIC("φ") SUBSCRIPT("%d"), field);
    write_panel(file, figure, panel, field, name);
}

static void write_legend(FILE *file, const Figure *figure)
{
    const int x = SVG_WIDTH * (COLUMNS - 1) / COLUMNS + 50;
    int y = (SVG_HEIGHT + SVG_HEADER) / ROWS + 36;
    for (size_t i = 0; i < figure->count; i++, y += LINE) {
        fprintf(file, "<path d=\"M%d %dh36\" %s/>\n", x, y - 4, stroke_of(figure, i).text);
        fprintf(file, "<text x=\"%d\" y=\"%d\">" ITALIC("t") " = %s</text>\n", x + 46, y,
                number_brief(figure->curves[i].t, 7).text);
    }
    if (figure->count < figure->frames)
        fprintf(file, "<text x=\"%d\" y=\"%d\">%zu of %zu times</text>\n", x, y + 4, figure->count,
                figure->frames);
}

static void write_fields(FILE *file, const Figure *figure, double width, double height)
{
    width /= COLUMNS;
    height /= ROWS;
    for (int k = 0; k < FIELDS; k++) {
        const int row = k / COLUMNS;
        write_field(
            file, figure,
            panel_in(k % COLUMNS * width, row * height, width, height, (Range){0, 1, false}), k);
    }
    write_legend(file, figure);
}

/* A run's u starts near minus infinity. */
static Range retarded_range(const Figure *figure, int signal)
{
    const FigureCurve *curve = figure->curves;
    if (curve->rows == 0)
        return (Range){-1, 0, false};
    const Retarded span =
        figure->chosen ? (Retarded){curve->values[0], curve->values[curve->rows - 1], 0}
                       : waveform_signal(curve->values, field_of(curve, signal), curve->rows);
    const double room = span.to - span.from > 1e-9 * fabs(span.to) ? 0 : fmax(1, fabs(span.to)) / 2;
    return (Range){span.from - room, span.to + room, false};
}

static void write_waveform(FILE *file, const Figure *figure, double width, double height)
{
    static const char *const powers[FIELDS] = {SUPERSCRIPT("5"), SUPERSCRIPT("4"), SUPERSCRIPT("3"),
                                               SUPERSCRIPT("2"), SUPERSCRIPT("&#8203;")};
    const Range u = retarded_range(figure, COLUMN_PSI4);
    const double narrow = width / FIELDS;
    const double low = height - WAVEFORM_HEIGHT - 6;
    for (int j = FIELDS - 1; j >= 0; j--) {
        char name[SVG_MARKUP_SIZE];
        text_format(name, sizeof name, ITALIC("R") "%sΨ" SUBSCRIPT("%d"), powers[j], j);
        write_panel(file, figure,
                    j == 4 ? panel_in(0, 0, width, WAVEFORM_HEIGHT, u)
                           : panel_in((4 - j) * narrow, WAVEFORM_HEIGHT, narrow, low, u),
                    j, name);
    }
    write_panel(file, figure, panel_in(0, WAVEFORM_HEIGHT, narrow, low, u), FIELDS,
                "flux d" ITALIC("E") "/d" ITALIC("u"));
}

static void write_strain(FILE *file, const Figure *figure, double width, double height)
{
    const Range u = retarded_range(figure, 1);
    write_panel(file, figure, panel_in(0, 0, width, WAVEFORM_HEIGHT, u), 0, "strain " ITALIC("h"));
    write_panel(file, figure, panel_in(0, WAVEFORM_HEIGHT, width, height - WAVEFORM_HEIGHT, u), 1,
                "news d" ITALIC("h") "/d" ITALIC("u"));
}

void figure_write(const Figure *figure, FILE *file)
{
    static const char *const subjects[CONTENT_COUNT] = {
        [CONTENT_FIELDS] = "",
        [CONTENT_RADIATION] = "Radiation field along null infinity: ",
        [CONTENT_WAVEFORM] = "Waveform on future null infinity: ",
        [CONTENT_STRAIN] = "Strain on future null infinity: "};
    const double width = SVG_WIDTH - 16;
    const double height = SVG_HEIGHT - SVG_HEADER - 4;
    char at_radius[SVG_MARKUP_SIZE];
    text_format(at_radius, sizeof at_radius,
                "Waveform at " ITALIC("R") " = %s: ", number_exact(figure->radius).text);
    svg_begin(file, figure->settings, figure->radius > 0 ? at_radius : subjects[figure->content],
              figure->exact);
    if (figure->content == CONTENT_WAVEFORM) {
        write_waveform(file, figure, width, height);
    } else if (figure->content == CONTENT_STRAIN) {
        write_strain(file, figure, width, height);
    } else if (figure->content == CONTENT_RADIATION) {
        const FigureCurve *curve = figure->curves;
        const Range r = {0, fmax(curve->values[curve->rows - 1], 1e-3), false};
        write_field(file, figure, panel_in(0, 0, width, height, r), 0);
    } else {
        write_fields(file, figure, width, height);
    }
    svg_end(file);
}
