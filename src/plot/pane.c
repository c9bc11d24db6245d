#include "plot/pane.h"

#include "base/array.h"

/* Text starts and ends two columns inside the corners. */
static Writer draw_rule(const Pane *pane, int row, uint32_t left_end, uint32_t right_end)
{
    const Rect inside = pane->inside;
    const int right = inside.x + inside.width;
    canvas_fill(pane->canvas, (Rect){inside.x, row, inside.width, 1}, RULE_STYLE, U'─');
    canvas_put(pane->canvas, inside.x - 1, row, RULE_STYLE, left_end);
    canvas_put(pane->canvas, right, row, RULE_STYLE, right_end);
    return (Writer){pane->canvas, inside.x + 1, row, right - 1};
}

Pane pane_open(Canvas *canvas, Rect outer)
{
    const Rect inside = {outer.x + 1, outer.y + 1, max_int(outer.width - 2, 0),
                         max_int(outer.height - 2, 0)};
    Pane pane = {.canvas = canvas, .inside = inside};
    canvas_fill(canvas, (Rect){outer.x, inside.y, 1, inside.height}, RULE_STYLE, U'│');
    canvas_fill(canvas, (Rect){inside.x + inside.width, inside.y, 1, inside.height}, RULE_STYLE,
                U'│');
    pane.title = draw_rule(&pane, outer.y, U'╭', U'╮');
    pane.footer = draw_rule(&pane, inside.y + inside.height, U'╰', U'╯');
    return pane;
}

Writer pane_divide(const Pane *pane, int row)
{
    return draw_rule(pane, row, U'├', U'┤');
}

Pane pane_open_box(Canvas *canvas, int inner_width, int inner_height, const char *title)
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
