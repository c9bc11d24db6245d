#include "ui/views/screen.h"

#include "ui/views/views.h"

#include <string.h>

/* Writes as many whole sentences of the description as fit, and at least one. */
static void draw_opening(Canvas *canvas, Rect rect, const char *description)
{
    char text[DESCRIPTION_SIZE];
    text_copy(text, sizeof text, description);
    text_make_plain(text, false);
    for (size_t end = strlen(text); end > 1; end--) {
        if (text[end - 1] == '.' && text[end] == ' ') {
            if (paragraph_rows(canvas, rect.width, text) <= rect.height)
                break;
            text[end] = '\0';
        }
    }
    write_at_foot(canvas, &rect, rect.height, ROLE_MUTED, text);
}

void draw_warnings(const Viewer *viewer, Canvas *canvas, Rect *rest)
{
    const Warnings *warnings = &viewer->analysis.review.told;
    char text[sizeof warnings->text] = "";
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        if (*warnings->text[kind])
            text_append(text, sizeof text, "%s%s", *text ? "\n! " : "! ", warnings->text[kind]);
    write_at_foot(canvas, rest, rest->height / 5, ROLE_WARNING, text);
}

void draw_notice(const Viewer *viewer, Canvas *canvas, Rect rect)
{
    const Player *player = &viewer->player;
    const Settings *settings = &viewer->settings;
    const View view = view_of(settings);
    const bool catching_up = player->busy && (player->paused || player->stale);
    if (catching_up && player->t > player->timeline.start && viewer->focus == FOCUS_VIEW &&
        !(*viewer->message && viewer->message_style == ROLE_WARNING)) {
        const Advice progress = advice_format(
            "Catching up: t=%s of %s. Home goes to the start.",
            number_time(fmin(run_time(player->run), player->t)).text, number_time(player->t).text);
        write_at_foot(canvas, &rect, rect.height, ROLE_ACCENT, progress.text);
    } else if (*viewer->message) {
        Rect with_view = {rect.x, 0, rect.width, rect.y + rect.height};
        write_at_foot(canvas, &with_view, rect.y, viewer->message_style, viewer->message);
    } else if (viewer->cursor && player->shown.points > 0 && view.read) {
        readout_draw(viewer, view.read, canvas, rect);
    } else if (player->failed) {
        write_at_foot(canvas, &rect, rect.height, ROLE_WARNING, player->failure.text);
    } else if (viewer->described && *settings->description &&
               settings->view == viewer->described_view &&
               settings->picture == viewer->described_picture) {
        draw_opening(canvas, rect, settings->description);
    } else {
        write_at_foot(canvas, &rect, rect.height, ROLE_MUTED, view.caption);
    }
}
