#include "plot/writer.h"

#include "base/array.h"
#include "plot/ascii.h"

#include <string.h>
#include <wchar.h>

static uint32_t next_printable(const char **text)
{
    const uint32_t code = utf8_next(text);
    if (code < ' ')
        return ' ';
    return (code >= 0x7F && code < 0xA0) || code == UTF8_INVALID ? '?' : code;
}

static int character_width(const Canvas *canvas, uint32_t code)
{
    if (code < 0x7F)
        return 1;
    if (!canvas->look.unicode)
        return (int)strlen(ascii_stand_in(code));
    const int width = wcwidth((wchar_t)code);
    return width < 0 ? 1 : width; /* the locale may know nothing beyond ASCII */
}

static int span_width(const Canvas *canvas, const char *text, const char *end)
{
    int width = 0;
    while (text < end)
        width += character_width(canvas, next_printable(&text));
    return width;
}

int text_width(const Canvas *canvas, const char *text)
{
    return span_width(canvas, text, text + strlen(text));
}

/* Blanks a cell if it is a part of a frame's horizontal line, to set text off from that line. */
static void open_rule(Canvas *canvas, int x, int y)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (cell && cell->style == RULE_STYLE && (cell->code == U'─' || cell->code == '-'))
        cell->code = ' ';
}

static void write_span(Writer *writer, Style style, const char *text, const char *end)
{
    Canvas *canvas = writer->canvas;
    const bool cut = writer->x + span_width(canvas, text, end) > writer->end;
    const bool ends_in_ink = text < end && end[-1] != ' ';
    if (text < end && *text != ' ')
        open_rule(canvas, writer->x - 1, writer->y);
    while (text < end) {
        const uint32_t code = next_printable(&text);
        const int width = character_width(canvas, code);
        if (writer->x + width > writer->end - cut)
            break;
        const bool spelt = code > '~' && !canvas->look.unicode;
        canvas_clear(canvas, (Rect){writer->x, writer->y, width, width > 0});
        for (int i = 0; i < width; i++)
            canvas_put(canvas, writer->x + i, writer->y, style,
                       spelt    ? (uint32_t)ascii_stand_in(code)[i]
                       : i == 0 ? code
                                : CELL_COVERED);
        writer->x += width;
    }
    if (cut && writer->x < writer->end) {
        canvas_put(canvas, writer->x, writer->y, style, canvas->look.unicode ? U'…' : '~');
        writer->x = writer->end;
    }
    if (ends_in_ink)
        open_rule(canvas, writer->x, writer->y);
}

void write_text(Writer *writer, Style style, const char *text)
{
    write_span(writer, style, text, text + strlen(text));
}

void write_format(Writer *writer, Style style, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    write_text(writer, style, text);
}

bool write_if_fits(Writer *writer, Style style, const char *text)
{
    const bool fits = writer_fits(writer, text);
    if (fits)
        write_text(writer, style, text);
    return fits;
}

bool write_at_end(Writer *writer, Style style, const char *text)
{
    if (!writer_fits(writer, text))
        return false;
    Writer tail = *writer;
    writer->end = tail.x = writer->end - text_width(writer->canvas, text);
    write_text(&tail, style, text);
    return true;
}

/* Where a line should end: at a newline, the last space that fits, or within an overlong word. */
static const char *line_end(const Canvas *canvas, const char *text, int room)
{
    const char *space = NULL;
    const char *at = text;
    while (*at && *at != '\n') {
        const char *next = at;
        space = *at == ' ' ? at : space;
        room -= character_width(canvas, next_printable(&next));
        if (room < 0 && at > text)
            return space ? space : at;
        at = next;
    }
    return at;
}

static int wrap(Canvas *canvas, Rect rect, Style style, const char *text, bool centred)
{
    int row = 0;
    for (; *text; row++) {
        const char *end = line_end(canvas, text, rect.width);
        const char *rest = end + (*end == ' ' || *end == '\n');
        Writer writer = {canvas, rect.x, rect.y + row, rect.x + rect.width};
        if (centred)
            writer.x += max_int(0, (rect.width - span_width(canvas, text, end)) / 2);
        if (row < rect.height) /* the last row runs on, and so gets its mark */
            write_span(&writer, style, text, row + 1 < rect.height ? end : text + strlen(text));
        text = rest;
    }
    return row;
}

int write_paragraph(Canvas *canvas, Rect rect, Style style, const char *text)
{
    return wrap(canvas, rect, style, text, false);
}

int paragraph_rows(Canvas *canvas, int width, const char *text)
{
    return write_paragraph(canvas, (Rect){.width = width}, ROLE_TEXT, text);
}

void write_centred(Canvas *canvas, Rect rect, Style style, const char *text)
{
    rect_take_top(&rect, (rect.height - paragraph_rows(canvas, rect.width, text)) / 2);
    wrap(canvas, rect, style, text, true);
}

void write_at_foot(Canvas *canvas, Rect *rect, int most_rows, Style style, const char *text)
{
    const int rows = min_int(paragraph_rows(canvas, rect->width, text), most_rows);
    const Rect foot = rect_take_bottom(rect, rows);
    canvas_clear(canvas, foot);
    write_paragraph(canvas, foot, style, text);
}
