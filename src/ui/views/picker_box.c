#include "ui/views/picker_box.h"

#include "base/array.h"
#include "ui/views/box.h"

enum { BOX_WIDTH = 74, BOX_HEIGHT = 16, NAME_WIDTH = 18 };

void picker_draw(const Viewer *viewer, DrawContext context)
{
    const Picker *picker = &viewer->picker;
    const int count = (int)picker->listing.count;
    Rect list = box_open(context.canvas, BOX_WIDTH, BOX_HEIGHT, "Presets",
                         "↑ ↓ choose · Enter starts · Esc closes");
    Rect text = rect_take_right(&list, list.width - min_int(NAME_WIDTH, list.width / 3) - 2);
    list.width -= 2;
    const int top = clamp_int(picker->selected - list.height / 2, 0, count - list.height);
    context.layout->targets.list = list;
    context.layout->targets.list_top = top;

    for (int entry = top; entry < min_int(count, top + list.height); entry++) {
        const bool selected = entry == picker->selected;
        const Style style = selected ? ROLE_ACCENT | STYLE_REVERSE : ROLE_TEXT;
        const Rect row = {list.x, list.y + entry - top, list.width, 1};
        canvas_fill(context.canvas, row, style, ' ');
        if (selected)
            canvas_focus(context.canvas, row.x + 2, row.y);
        Writer writer = writer_in(context.canvas, row);
        write_format(&writer, style, "%s %s", selected ? "›" : " ", picker->listing.names[entry]);
    }
    rect_take_top(&text,
                  write_paragraph(context.canvas, text, ROLE_TEXT | STYLE_BOLD, picker->title) + 1);
    write_paragraph(context.canvas, text, ROLE_TEXT, picker->description);
}
