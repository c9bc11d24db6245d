#include "ui/views/bars.h"

#include "ui/controls/actions.h"

#include <string.h>

enum { SHORTEST_TIMELINE = 12, ROOM_FOR_ECHO = 80, ROOM_FOR_TABS = 72, CYLINDER_TAB = 10 };
enum { KEY_STYLE = ROLE_ACCENT | STYLE_BOLD };

/* Returns the width. */
static int lay_out_keys(const Viewer *viewer, Writer *writer, int lowest_rank, bool draw)
{
    int width = 0;
    for (const Action *action = actions; action < actions + action_count; action++) {
        if (!action->brief || action->rank > lowest_rank)
            continue;
        const char *brief =
            action->keys[0] == ' ' && viewer->player.paused ? "play " : action->brief;
        char text[32];
        text_format(text, sizeof text, " %s%s", brief,
                    action + 1 < actions + action_count ? "  " : "");
        char label[16]; /* of a letter and its capital, only the first */
        text_copy(label,
                  action->keys[1] && action->keys[1] == action->keys[0] - 'a' + 'A' ? 2
                                                                                    : sizeof label,
                  action->label);
        width += text_width(writer->canvas, label) + text_width(writer->canvas, text);
        if (draw) {
            write_text(writer, KEY_STYLE, label);
            write_text(writer, ROLE_MUTED, text);
        }
    }
    return width;
}

/* The lowest that finds room on a row like this one. */
static int key_bar_rank(const Viewer *viewer, Writer row)
{
    int rank = 0;
    while (rank < LOWEST_RANK && lay_out_keys(viewer, &row, rank + 1, false) <= row.end - row.x)
        rank++;
    return rank;
}

static bool key_bar_is_short(const Viewer *viewer, Writer row)
{
    return lay_out_keys(viewer, &row, RANK_SHOWN_ELSEWHERE, false) > row.end - row.x;
}

void draw_title_bar(const Viewer *viewer, DrawContext context, Writer writer)
{
    const int chosen = (int)viewer->settings.view;
    const bool names_key = key_bar_is_short(viewer, writer);
    const bool all_tabs =
        writer.end - writer.x >= ROOM_FOR_TABS + (chosen == VIEW_CYLINDER ? CYLINDER_TAB : 0);
    for (int turn = 1; turn <= VIEW_COUNT; turn++) {
        /* From the right. The cylinder has a tab only while it is shown, left of the others. */
        const int view = (VIEW_COUNT + VIEW_CYLINDER - turn) % VIEW_COUNT;
        char tab[24];
        const bool current = view == chosen;
        const bool brackets = current && viewer->abilities.colours == 0;
        text_format(tab, sizeof tab, brackets ? "[%s]" : " %s ", view_names[view]);
        const int end = writer.end;
        if (((all_tabs && view != VIEW_CYLINDER) || current) &&
            write_at_end(&writer, current ? ROLE_ACCENT | STYLE_REVERSE : ROLE_MUTED, tab))
            context.layout->targets.tabs[view] = (Rect){writer.end, writer.y, end - writer.end, 1};
    }
    const char *title = settings_title(&viewer->settings);
    if (names_key && chosen != VIEW_CYLINDER &&
        writer.end - writer.x >
            text_width(writer.canvas, title) + text_width(writer.canvas, "Tab:"))
        write_at_end(&writer, KEY_STYLE, "Tab:");
    writer.end--;
    if (!*title || writer.end - writer.x >= text_width(writer.canvas, title) + 11)
        write_text(&writer, ROLE_ACCENT | STYLE_BOLD, "scriscope  ");
    write_text(&writer, ROLE_TEXT | STYLE_BOLD, title);
}

static void write_figure(Writer *writer, const char *name, const char *figure)
{
    if (writer->end - writer->x < SHORTEST_TIMELINE + 20)
        return;
    write_at_end(writer, ROLE_TEXT, figure);
    write_at_end(writer, ROLE_MUTED, name);
}

/* The largest norms. An estimate is marked as one. */
static void write_figures(const Viewer *viewer, Writer *writer)
{
    const Snapshot *shown = &viewer->player.shown;
    char figure[NUMBER_SIZE] = "    n/a";
    if (shown->error_kind != ERRORS_UNKNOWN)
        text_format(figure, sizeof figure, "%.1e", profiles_worst(shown->error, FIELDS).l2);
    write_figure(writer, shown->error_kind == ERRORS_ESTIMATED ? "  error ≈" : "  error  ", figure);
    if (shown->error_kind != ERRORS_UNKNOWN && shown->has_echo &&
        writer->end - writer->x >= ROOM_FOR_ECHO) {
        text_format(figure, sizeof figure, "%.1e", profiles_worst(shown->echo, FIELDS).l2);
        write_figure(writer, "  echo ", figure);
    }
    text_format(figure, sizeof figure, "%.1e", profiles_worst(shown->residual, CONSTRAINTS).l2);
    write_figure(writer, "  residual ", figure);
}

/* On the timeline, out of the way of the knob. */
static void name_pause_key(const Player *player, Writer bar, int knob)
{
    const int width = text_width(bar.canvas, " Space pause ");
    if (bar.end - bar.x < 2 * width + 4)
        return;
    bar.x = knob < bar.end - width - 2 ? bar.end - width - 1 : bar.x + 1;
    write_text(&bar, KEY_STYLE, " Space");
    write_text(&bar, ROLE_MUTED, player->paused ? " play " : " pause ");
}

void draw_timeline_bar(const Viewer *viewer, DrawContext context, Writer writer)
{
    const Player *player = &viewer->player;
    const bool names_key = key_bar_is_short(viewer, writer);
    if (player->shown.points > 0 && !player->stale)
        write_figures(viewer, &writer);
    char end[NUMBER_SIZE + 1];
    text_format(end, sizeof end, " %s", number_brief(player->timeline.end, 7).text);
    write_at_end(&writer, ROLE_MUTED, end);

    const bool ended = player->t >= player_last_time(player);
    const char *state = !player->paused  ? "playing"
                        : !ended         ? "paused"
                        : player->failed ? "stopped"
                                         : "end";
    write_format(&writer, player->paused ? ROLE_TEXT : ROLE_ACCENT, "%-8s", state);
    if (player->timeline.start < 0)
        write_format(&writer, ROLE_MUTED, "%s ", number_brief(player->timeline.start, 7).text);

    const Rect bar = context.layout->targets.timeline =
        (Rect){writer.x, writer.y, writer.end - writer.x, 1};
    const int knob = (int)lround(timeline_position(player->timeline, player->t) * (bar.width - 1));
    canvas_fill(writer.canvas, bar, ROLE_FAINT, U'─');
    canvas_fill(writer.canvas, (Rect){bar.x, bar.y, knob, 1}, ROLE_ACCENT, U'━');
    canvas_put(writer.canvas, bar.x + knob, bar.y, ROLE_ACCENT, U'●');
    if (names_key)
        name_pause_key(player, writer, bar.x + knob);
}

/* Left out where there is no room. */
PRINTF_LIKE(3, 4) static void write_detail(Writer *writer, const char *gap, const char *format, ...)
{
    char text[48];
    const size_t start = strlen(gap);
    text_copy(text, sizeof text, gap);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text + start, sizeof text - start, format, arguments);
    va_end(arguments);
    write_if_fits(writer, ROLE_MUTED, text);
}

void draw_status_bar(const Viewer *viewer, Writer writer)
{
    const Problem *problem = &viewer->settings.problem;
    const char *gap = writer.end - writer.x >= 90 ? "  " : " ";
    write_format(&writer, ROLE_TEXT | STYLE_BOLD, "t=%s%s", number_time(viewer->player.t).text,
                 gap);
    write_format(&writer, ROLE_TEXT, "%s%sl=%d%s%s order%s%s", gauge_name(problem->gauge).text, gap,
                 problem->l, gap, problem->order == 1 ? "1st" : "2nd", gap,
                 boundary_names[problem->boundary]);

    write_detail(&writer, " ", "(%s)", source_names[problem_source(problem)]);
    write_detail(&writer, gap, "%s", data_names[problem->data.type]);
    write_detail(&writer, gap, "N=%d", problem->intervals);
    write_detail(&writer, gap, "%s", operator_names[problem->operator_type]);
    if (viewer->player.speed != 0)
        write_detail(&writer, gap, "%g×", ldexp(1, viewer->player.speed));
    if (viewer->fixed_scale)
        write_detail(&writer, gap, "fixed scale");
    write_detail(&writer, gap, "%s", stepper_names[problem->stepper]);
}

void draw_key_bar(const Viewer *viewer, Writer writer)
{
    lay_out_keys(viewer, &writer, key_bar_rank(viewer, writer), true);
}
