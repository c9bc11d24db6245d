#include "ui/views/screen.h"

#include "ui/views/panels.h"
#include "ui/views/views.h"

enum { LEAST_WIDTH = 52, LEAST_HEIGHT = 15, ROOMY_HEIGHT = 32 };

/* Paints the view, or says why there is nothing to paint. */
static void draw_view(const Viewer *viewer, DrawContext context, Rect area)
{
    const View view = view_of(&viewer->settings);
    const Needs needs = view.traits.needs;
    if (needs.orders && !viewer->analysis.comparison)
        panel_remark(context.canvas, area, "memory is short");
    else if (needs_exact_samples(needs) && (!viewer->exact || viewer->exact->failed))
        panel_remark(context.canvas, area, "no exact solution: memory is short");
    else if (needs.waveform && !exact_samples_has_waveform(viewer->exact))
        panel_remark(context.canvas, area, "working…");
    else
        view.paint(viewer, context, area);
}

void screen_draw(const Viewer *viewer, DrawContext context)
{
    Rect rest = {0, 0, context.canvas->width, context.canvas->height};
    context.canvas->look = viewer_look(viewer);
    canvas_clear(context.canvas, rest);
    context.layout->targets = (Targets){0};
    context.layout->too_small = rest.width < LEAST_WIDTH || rest.height < LEAST_HEIGHT;
    if (context.layout->too_small) {
        const Advice text =
            advice_format("too small: needs %dx%d; q quits", LEAST_WIDTH, LEAST_HEIGHT);
        write_centred(context.canvas, rest, ROLE_TEXT, text.text);
        return;
    }

    const bool roomy = rest.height >= ROOMY_HEIGHT;
    draw_title_bar(viewer, context, writer_in(context.canvas, rect_take_top(&rest, 1)));
    const Writer last_row = writer_in(context.canvas, rect_take_bottom(&rest, 1));
    if (viewer->focus == FOCUS_PROMPT || viewer->focus == FOCUS_CONFIRM)
        draw_prompt_bar(viewer, last_row);
    else
        draw_key_bar(viewer, last_row, !roomy);
    if (roomy)
        draw_detail_bar(viewer, writer_in(context.canvas, rect_take_bottom(&rest, 1)));
    draw_switch_bar(viewer, writer_in(context.canvas, rect_take_bottom(&rest, 1)));
    draw_timeline_bar(viewer, context, writer_in(context.canvas, rect_take_bottom(&rest, 1)));

    const Rect notice = rect_take_bottom(&rest, 1 + roomy);
    draw_warnings(viewer, context.canvas, &rest);
    if (viewer->player.shown.points > 0)
        draw_view(viewer, context, rest);
    draw_notice(viewer, context.canvas, notice);
    if (viewer->focus == FOCUS_HELP)
        draw_help(viewer, context);
    else if (viewer->focus == FOCUS_PICKER)
        draw_picker(viewer, context);
}
