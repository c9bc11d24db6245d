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
