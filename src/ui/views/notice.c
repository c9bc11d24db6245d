#include "ui/views/screen.h"

#include "base/array.h"
#include "ui/views/views.h"

#include <string.h>

static int rows_for(Canvas *canvas, int width, const char *text)
{
    return write_paragraph(canvas, (Rect){.width = width}, ROLE_TEXT, text);
}

/* Text sits on the bottom row of the rectangle. */
static void draw_text(Canvas *canvas, Rect rect, Style style, const char *text, int most_rows)
{
    const int rows = min_int(rows_for(canvas, rect.width, text), most_rows);
    const Rect place = {rect.x, rect.y + rect.height - rows, rect.width, rows};
    canvas_clear(canvas, place);
    write_paragraph(canvas, place, style, text);
}

/* As many whole sentences as fit, and at least one. */
static void draw_opening(Canvas *canvas, Rect rect, const char *description)
{
    char text[DESCRIPTION_SIZE];
    text_copy(text, sizeof text, description);
    text_make_plain(text, false);
    for (size_t end = strlen(text); end > 1; end--) {
        if (text[end - 1] == '.' && text[end] == ' ') {
            if (rows_for(canvas, rect.width, text) <= rect.height)
                break;
            text[end] = '\0';
        }
    }
    draw_text(canvas, rect, ROLE_MUTED, text, rect.height);
}

void draw_warnings(const Viewer *viewer, Canvas *canvas, Rect *rest)
{
    if (!viewer->analysis.review)
        return;
    const Warnings *warnings = &viewer->analysis.review->told;
    char text[sizeof warnings->text] = "";
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        if (*warnings->text[kind])
            text_append(text, sizeof text, "%s%s", *text ? "\n! " : "! ", warnings->text[kind]);
    const int rows = min_int(rows_for(canvas, rest->width, text), rest->height / 5);
    write_paragraph(canvas, rect_take_bottom(rest, rows), ROLE_WARNING, text);
}

void draw_notice(const Viewer *viewer, Canvas *canvas, Rect rect)
{
    const Player *player = &viewer->player;
    const ViewId view = viewer->settings.view;
    const bool catching_up = player->busy && (player->paused || player->stale);
    char text[MESSAGE_SIZE];
    if (catching_up && player->t > player->timeline.start && viewer->focus == FOCUS_VIEW &&
        !(*viewer->message && viewer->message_style == ROLE_WARNING)) {
        text_format(text, sizeof text, "Catching up: t=%s of %s. Home goes to the start.",
                    number_time(fmin(run_time(player->run), player->t)).text,
                    number_time(player->t).text);
        draw_text(canvas, rect, ROLE_ACCENT, text, rect.height);
    } else if (*viewer->message) {
        draw_text(canvas, rect, viewer->message_style, viewer->message, rect.y);
    } else if (viewer->cursor && player->shown.points > 0 && view_of(&viewer->settings).read) {
        readout_draw(viewer, view_of(&viewer->settings).read, canvas, rect);
    } else if (player->failed) {
        draw_text(canvas, rect, ROLE_WARNING, player->failure.text, rect.height);
    } else if (viewer->described && *viewer->settings.description &&
               view == viewer->described_view &&
               viewer->settings.picture == viewer->described_picture) {
        draw_opening(canvas, rect, viewer->settings.description);
    } else {
        draw_text(canvas, rect, ROLE_MUTED, view_of(&viewer->settings).caption, rect.height);
    }
}
