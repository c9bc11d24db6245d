#include "ui/views/box.h"

#include "base/array.h"

Rect box_open(Canvas *canvas, int inner_width, int inner_height, const char *title,
              const char *footer)
{
    const int width = min_int(inner_width + 4, canvas->width);
    const int height = min_int(inner_height + 2, canvas->height);
    const int left = (canvas->width - width) / 2;
    const int top = max_int(0, (canvas->height - height - 2) / 2);
    const int right = left + width - 1;
    const int bottom = top + height - 1;
    canvas_clear(canvas, (Rect){left - 1, top, width + 2, height});
    canvas_fill(canvas, (Rect){left, top, width, 1}, ROLE_MUTED, U'─');
    canvas_fill(canvas, (Rect){left, bottom, width, 1}, ROLE_MUTED, U'─');
    canvas_fill(canvas, (Rect){left, top, 1, height}, ROLE_MUTED, U'│');
    canvas_fill(canvas, (Rect){right, top, 1, height}, ROLE_MUTED, U'│');
    canvas_put(canvas, left, top, ROLE_MUTED, U'╭');
    canvas_put(canvas, right, top, ROLE_MUTED, U'╮');
    canvas_put(canvas, left, bottom, ROLE_MUTED, U'╰');
    canvas_put(canvas, right, bottom, ROLE_MUTED, U'╯');

    Writer writer = {canvas, left + 1, top, right};
    write_format(&writer, ROLE_TEXT | STYLE_BOLD, " %s ", title);
    writer = (Writer){canvas, left + 1, bottom, right};
    write_format(&writer, ROLE_MUTED, " %s ", footer);
    canvas_focus(canvas, left + 2, top + 1);
    return (Rect){left + 2, top + 1, width - 4, height - 2};
}
