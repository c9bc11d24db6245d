/* Text on a canvas. It is given in UTF-8, and spelt out on an ASCII canvas. */
#pragma once

#include "base/text.h"
#include "plot/canvas.h"

enum { RULE_STYLE = ROLE_FAINT }; /* of the lines of frames */

/* Writes along one row. Text that does not fit is cut, with a mark. It hides a heat map behind it,
 * and keeps a blank between itself and the line of a frame. */
typedef struct {
    Canvas *canvas;
    int x;
    int y;
    int end;
} Writer;

static inline Writer writer_in(Canvas *canvas, Rect rect)
{
    return (Writer){canvas, rect.x, rect.y, rect.x + rect.width};
}

int text_width(const Canvas *canvas, const char *text);

static inline bool writer_fits(const Writer *writer, const char *text)
{
    return writer->x + text_width(writer->canvas, text) <= writer->end;
}

void write_text(Writer *writer, Style style, const char *text);
void write_format(Writer *writer, Style style, const char *format, ...) PRINTF_LIKE(3, 4);

/* Writes all of the text or none, and says which. */
bool write_if_fits(Writer *writer, Style style, const char *text);

/* Like write_if_fits(), but against the right end of the writer, which then moves left. */
bool write_at_end(Writer *writer, Style style, const char *text);

/* Wraps text at spaces. Returns the rows that it needs, even if the rectangle has fewer. */
int write_paragraph(Canvas *canvas, Rect rect, Style style, const char *text);
int paragraph_rows(Canvas *canvas, int width, const char *text);

/* Writes a paragraph in the middle of the rectangle. */
void write_centred(Canvas *canvas, Rect rect, Style style, const char *text);

/* Takes the rows for a paragraph off the bottom of the rectangle, but no more than `most_rows`. */
void write_at_foot(Canvas *canvas, Rect *rect, int most_rows, Style style, const char *text);
