#include "plot/stack.h"

#include "base/array.h"

#include <string.h>

/* How far inside a strip the ends of its range lie, in rows. They differ, so that the middle of a
 * range is not on the border between two dots. */
#define TOP_MARGIN 0.17
#define BOTTOM_MARGIN 0.08

static NumberText end_label(Range range, double end)
{
    NumberText label = number_brief(end, 2);
    if (range.log)
        text_format(label.text, sizeof label.text, end == 0 ? "1" : "1e%.0f", end);
    else if (end * end >= 1e4 && end * end < 1e8)
        label = number_brief(end, 4);
    return label;
}

/* A name stands between the two labels, or beside them if there is no row between. */
static int margin_for(const Canvas *canvas, const Strip *strip, int rows)
{
    const Range y = range_rounded(strip->y);
    const int labels =
        max_int((int)strlen(end_label(y, y.low).text), (int)strlen(end_label(y, y.high).text));
    const int name = text_width(canvas, strip->name);
    return rows > 2 ? max_int(max_int(labels, name), PLOT_LABEL_COLUMNS)
                    : name + 1 + max_int(labels, 4);
}

static void draw_bracket(Canvas *canvas, Rect margin, const Strip *strip, Range y)
{
    const int x = margin.x + margin.width;
    const int bottom = margin.y + margin.height - 1;
    canvas_fill(canvas, (Rect){x, margin.y, 1, margin.height}, strip->style, U'│');
    canvas_put(canvas, x, margin.y, strip->style, U'┌');
    canvas_put(canvas, x, bottom, strip->style, U'└');
    write_at_end(&(Writer){canvas, margin.x, margin.y, x}, ROLE_MUTED, end_label(y, y.high).text);
    write_at_end(&(Writer){canvas, margin.x, bottom, x}, ROLE_MUTED, end_label(y, y.low).text);
    write_text(&(Writer){canvas, margin.x, margin.y + (margin.height - 1) / 2, x},
               strip->style | STYLE_BOLD, strip->name);
}

/* A plot's range ends in the middle of its outer rows. A strip needs their other halves too. */
static Range inner_range(Range y, int rows)
{
    const double per_row = (y.high - y.low) / (rows - TOP_MARGIN - BOTTOM_MARGIN);
    const double high = y.high - (PLOT_CELL_MIDDLE - TOP_MARGIN) * per_row;
    return (Range){high - (rows - 1) * per_row, high, y.log};
}

void stack_open(Canvas *canvas, Rect outer, Range x, const char *x_name, const Strip *strips,
                int count, Plot *plots)
{
    int shared = outer.height - STACK_AXIS_ROWS;
    for (int i = 0; i < count; i++)
        shared -= strips[i].extra_rows;
    const int rows = max_int(shared / count, STRIP_LEAST_ROWS);
    const int left_over = shared - rows * count;
    int margin = 0;
    for (int i = 0; i < count; i++)
        margin = max_int(margin, margin_for(canvas, &strips[i], rows));
    const Plot base = plot_open_base(canvas, outer, margin, x, x_name);

    for (int i = 0, top = outer.y; i < count; i++) {
        /* Rows that are left over go to the outermost strips first. */
        const int turn = min_int(2 * i, 2 * (count - 1 - i) + 1);
        const int height = rows + strips[i].extra_rows + (turn < left_over);
        const Range y = range_rounded(strips[i].y);
        plots[i] = base;
        plots[i].area = (Rect){base.area.x, top, base.area.width, height};
        plots[i].y = inner_range(y, height);
        draw_bracket(canvas, (Rect){outer.x, top, margin, height}, &strips[i], y);
        top += height;
    }
}
