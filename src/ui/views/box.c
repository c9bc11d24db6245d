#include "ui/views/box.h"

#include "base/array.h"

Pane box_open(Canvas *canvas, int inner_width, int inner_height, const char *title)
{
    const int width = min_int(inner_width + 4, canvas->width);
    const int height = min_int(inner_height + 2, canvas->height);
    const Rect outer = {(canvas->width - width) / 2, max_int(0, (canvas->height - height - 2) / 2),
                        width, height};
    canvas_clear(canvas, (Rect){outer.x - 1, outer.y, width + 2, height});
    Pane pane = pane_open(canvas, outer);
    write_text(&pane.title, ROLE_ACCENT | STYLE_BOLD, title);
    pane.inside.x++;
    pane.inside.width -= 2;
    canvas_focus(canvas, pane.inside.x, pane.inside.y);
    return pane;
}
