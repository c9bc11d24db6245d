#include "ui/screen.h"

#include "base/signals.h"
#include "ui/bars.h"
#include "ui/help.h"
#include "ui/notice.h"
#include "ui/picker.h"
#include "ui/prompt.h"
#include "ui/views.h"

enum { LEAST_WIDTH = 52, LEAST_HEIGHT = 15, ROOMY_HEIGHT = 32 };

void screen_draw(Viewer *viewer, Canvas *canvas)
{
    Rect rest = {0, 0, canvas->width, canvas->height};
    canvas->look = viewer_look(viewer);
    canvas_clear(canvas, rest);
    viewer->targets = (Targets){0};
    viewer->too_small = rest.width < LEAST_WIDTH || rest.height < LEAST_HEIGHT;
    if (viewer->too_small) {
        char text[64];
        text_format(text, sizeof text, "too small: needs %dx%d; q quits", LEAST_WIDTH,
                    LEAST_HEIGHT);
        write_centred(canvas, rest, ROLE_TEXT, text);
        return;
    }

    const bool roomy = rest.height >= ROOMY_HEIGHT;
    if (rest.width >= 100)
        rest = (Rect){1, 0, rest.width - 2, rest.height};
    draw_title_bar(viewer, writer_in(canvas, rect_take_top(&rest, 1 + roomy)));
    Writer last_row = writer_in(canvas, rect_take_bottom(&rest, 1));
    if (viewer->focus == FOCUS_PROMPT || viewer->focus == FOCUS_CONFIRM)
        prompt_draw(viewer, &last_row);
    else
        draw_key_bar(viewer, last_row);
    draw_status_bar(viewer, writer_in(canvas, rect_take_bottom(&rest, 1)));
    draw_timeline_bar(viewer, writer_in(canvas, rect_take_bottom(&rest, 1)));

    const Rect notice = rect_take_bottom(&rest, 1 + roomy);
    if (viewer->player.shown.points > 0)
        views[viewer->settings.view].paint(viewer, canvas, rest);
    draw_notice(viewer, canvas, notice);
    if (viewer->focus == FOCUS_HELP)
        help_draw(viewer, canvas);
    else if (viewer->focus == FOCUS_PICKER)
        picker_draw(viewer, canvas);
}

static void settle(Viewer *viewer, Canvas *canvas)
{
    while (viewer_has_work(viewer) && !signals_fatal())
        viewer_work(viewer);
    screen_draw(viewer, canvas);
}

void screen_replay(Viewer *viewer, Canvas *canvas, const char *script)
{
    Key key;
    Error unused;
    settle(viewer, canvas);
    for (const char *next = script;
         *next && !viewer->quit && key_parse(script, &next, &key, &unused);) {
        viewer_key(viewer, key);
        settle(viewer, canvas);
    }
}
