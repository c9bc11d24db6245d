#include "ui/views/notice.h"

#include "base/array.h"
#include "ui/state/view_traits.h"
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

/* On null infinity only the retarded time is finite, and the whole cylinder is one point. */
static void write_event(Writer *writer, double gauge, double t, double r)
{
    const Event event = physical_event(gauge, t, r);
    const Style style = ROLE_ACCENT | STYLE_BOLD;
    if (r == 0)
        write_text(writer, style, " i⁰ R=∞");
    else if (isinf(event.v))
        write_format(writer, style, " R=∞ u=%s", number_brief(event.u, 4).text);
    else
        write_format(writer, style, " T=%s R=%s", number_brief((event.v + event.u) / 2, 4).text,
                     number_brief((event.v - event.u) / 2, 4).text);
}

static void draw_readout(const Viewer *viewer, Canvas *canvas, Rect rect)
{
    const Snapshot *shown = &viewer->player.shown;
    const size_t point = snapshot_nearest_point(shown, viewer->settings.probe);
    Writer writer = writer_in(canvas, rect_take_bottom(&rect, 1));
    write_format(&writer, ROLE_ACCENT | STYLE_BOLD, "r=%s", number_brief(shown->r[point], 5).text);
    if (viewer_is_physical(viewer) && !viewer->player.stale)
        write_event(&writer, viewer->settings.problem.gauge, shown->t, shown->r[point]);

    char values[FIELDS][NUMBER_SIZE + 8];
    for (int digits = 7, width = writer.end; digits > 0 && writer.x + width > writer.end;
         digits--) {
        width = 0;
        for (int k = 0; k < FIELDS; k++) {
            values[k][0] = '\0';
            const bool infinite =
                shown->error_kind != ERRORS_UNKNOWN && isinf(shown->error[k].values[point]);
            if (!viewer->hidden[k])
                text_format(values[k], sizeof values[k], " φ%d=%s", k,
                            infinite ? "infinite"
                                     : number_brief(shown->phi[k].values[point], digits).text);
            width += text_width(canvas, values[k]);
        }
    }
    for (int k = 0; k < FIELDS; k++)
        write_if_fits(&writer, (Style)series_role(k), values[k]);
}

void draw_warnings(const Viewer *viewer, Canvas *canvas, Rect *rest)
{
    /* A view of the whole run shows what is wrong at any time. */
    const Warnings *now = &viewer->player.warnings;
    const History *history =
        view_traits(&viewer->settings).needs.history ? viewer->analysis.history : NULL;
    char text[sizeof now->text] = "";
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++) {
        const char *warning =
            *now->text[kind] || !history ? now->text[kind] : history->warnings.text[kind];
        if (*warning)
            text_append(text, sizeof text, "%s%s", *text ? "\n! " : "! ", warning);
    }
    const int rows = min_int(rows_for(canvas, rest->width, text), rest->height / 5);
    write_paragraph(canvas, rect_take_bottom(rest, rows), ROLE_WARNING, text);
}

void draw_notice(const Viewer *viewer, Canvas *canvas, Rect rect)
{
    const Player *player = &viewer->player;
    const ViewId view = viewer->settings.view;
    const bool catching_up = player->busy && (player->paused || player->stale);
    char text[MESSAGE_SIZE];
    if (catching_up && player->t > 0 && viewer->focus == FOCUS_VIEW &&
        !(*viewer->message && viewer->message_style == ROLE_WARNING)) {
        text_format(text, sizeof text, "Catching up: t=%s of %s. Home goes to the start.",
                    number_time(fmin(run_time(player->run), player->t)).text,
                    number_time(player->t).text);
        draw_text(canvas, rect, ROLE_ACCENT, text, rect.height);
    } else if (*viewer->message) {
        draw_text(canvas, rect, viewer->message_style, viewer->message, rect.y);
    } else if (viewer->cursor && player->shown.points > 0) {
        draw_readout(viewer, canvas, rect);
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
