#include "ui/views/screen.h"

#include "base/array.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { SHORTEST_TIMELINE = 16, FIGURE_COLUMNS = 8, ROOM_FOR_ECHO = 100 };

/* The views whose tabs are shown, in the order of Tab. */
typedef struct {
    int first;
    int last;
} Tabs;

static int tabs_width(Tabs tabs)
{
    int width = (int)strlen("Tab");
    for (int view = tabs.first; view <= tabs.last; view++)
        width += (int)strlen(view_names[view]) + 2;
    return width;
}

/* As many as fit, around the one on screen. The cylinder has a tab only while it is shown. */
static Tabs tabs_within(int chosen, int room)
{
    Tabs tabs = {0, max_int(chosen, VIEW_CYLINDER - 1)};
    while (tabs.first < tabs.last && tabs_width(tabs) > room) {
        if (tabs.last - chosen > chosen - tabs.first)
            tabs.last--;
        else
            tabs.first++;
    }
    return tabs;
}

void draw_title_bar(const Viewer *viewer, DrawContext context, Writer writer)
{
    const int chosen = (int)viewer->settings.view;
    const SettingText heading = settings_subject(&viewer->settings);
    const char *subject = heading.text;
    const int subject_width = text_width(writer.canvas, subject);
    const int width = writer.end - writer.x;
    const Tabs tabs = tabs_within(chosen, width - 1 - min_int(subject_width, 3 * width / 5));
    for (int view = tabs.last; view >= tabs.first; view--) {
        char tab[24];
        const bool brackets = view == chosen && viewer->abilities.colours == 0;
        text_format(tab, sizeof tab, brackets ? "[%s]" : " %s ", view_names[view]);
        const int end = writer.end;
        write_at_end(&writer, view == chosen ? ROLE_ACCENT | STYLE_REVERSE : ROLE_MUTED, tab);
        context.layout->targets.tabs[view] = (Rect){writer.end, writer.y, end - writer.end, 1};
    }
    write_at_end(&writer, KEY_STYLE, "Tab");
    writer.end--;
    if (writer.end - writer.x >= subject_width + (int)strlen("scriscope  "))
        write_text(&writer, ROLE_ACCENT | STYLE_BOLD, "scriscope  ");
    write_text(&writer, ROLE_TEXT | STYLE_BOLD, subject);
}

/* What errors are held against: the largest field now, or in the data if that is larger, so that a
 * wave may leave. */
static double field_size(const Player *player)
{
    const Solution *solution = run_solution(player->run);
    const double mu = gauge_at(run_data(player->run)->gauge, solution_peak(solution)).mu;
    return fmax(profiles_worst(player->shown.phi, FIELDS).max,
                gsl_pow_3(mu) * solution_size(solution));
}

/* Writes a share in per cent, in a fixed width so that the timeline keeps its own. NaN is unknown.
 */
static void write_share(Writer *writer, const char *name, double share, bool estimated)
{
    if (writer->end - writer->x < SHORTEST_TIMELINE + (int)strlen(name) + FIGURE_COLUMNS)
        return;
    const double percent = 100 * share;
    const int digits = percent < 1e-3 || percent >= 999.5 ? 1 : percent < 99.5 ? 2 : 3;
    char text[NUMBER_SIZE + 4] = "n/a";
    if (!isnan(share))
        text_format(text, sizeof text, "%s%s%%", estimated ? "≈" : "",
                    number_brief(percent, digits).text);
    Writer figure = *writer;
    figure.x = writer->end -= FIGURE_COLUMNS;
    write_text(&figure, ROLE_TEXT, text);
    write_at_end(writer, ROLE_MUTED, name);
}

/* The largest values of what is wrong, as shares of the fields' size. The terms of a constraint are
 * about alpha0 times a field, so the residual is held against that. */
static void write_shares(const Viewer *viewer, Writer *writer, bool with_echo)
{
    const Player *player = &viewer->player;
    const Snapshot *shown = &player->shown;
    const bool present = shown->points > 0 && !player->stale;
    const double size = present ? fmax(field_size(player), DBL_MIN) : NAN;
    const double known_size = shown->error_kind == ERRORS_UNKNOWN ? NAN : size;
    const double terms = size * fmax(run_data(player->run)->mode.alpha0, 1);
    write_share(writer, "  error ", profiles_worst(shown->error, FIELDS).max / known_size,
                shown->error_kind == ERRORS_ESTIMATED);
    if (with_echo && !problem_is_transparent(&viewer->settings.problem))
        write_share(writer, "  echo ",
                    shown->has_echo ? profiles_worst(shown->echo, FIELDS).max / known_size : NAN,
                    false);
    write_share(writer, "  residual ", profiles_worst(shown->residual, CONSTRAINTS).max / terms,
                false);
}

void draw_timeline_bar(const Viewer *viewer, DrawContext context, Writer writer)
{
    const Player *player = &viewer->player;
    const Timeline timeline = player->timeline;
    const bool roomy = writer.end - writer.x >= ROOM_FOR_ECHO;
    const int time_width = max_int((int)strlen(number_time(timeline.start).text),
                                   (int)strlen(number_time(timeline.end).text));
    write_format(&writer, ROLE_TEXT | STYLE_BOLD, "t=%-*s ", time_width,
                 number_time(player->t).text);

    const bool ended = player->t >= player_last_time(player);
    char state[NUMBER_SIZE] = "playing";
    if (player->paused)
        text_copy(state, sizeof state, !ended ? "paused" : player->failed ? "stopped" : "end");
    else if (player->speed != 0)
        text_format(state, sizeof state, player->speed > 0 ? "at %d×" : "at 1/%d",
                    1 << abs(player->speed));
    const int state_start = writer.x;
    write_text(&writer, player->paused ? ROLE_TEXT : ROLE_ACCENT, state);
    writer.x = state_start + (int)strlen("playing ");
    if (timeline.start < 0)
        write_format(&writer, ROLE_MUTED, "%s ", number_brief(timeline.start, 7).text);

    char end[NUMBER_SIZE + 1];
    text_format(end, sizeof end, " %s", number_brief(timeline.end, 7).text);
    write_shares(viewer, &writer, roomy);
    write_at_end(&writer, ROLE_MUTED, end);

    const Rect bar = context.layout->targets.timeline =
        (Rect){writer.x, writer.y, writer.end - writer.x, 1};
    const int knob = (int)lround(timeline_position(timeline, player->t) * (bar.width - 1));
    canvas_fill(writer.canvas, bar, ROLE_FAINT, U'─');
    canvas_fill(writer.canvas, (Rect){bar.x, bar.y, knob, 1}, ROLE_ACCENT, U'━');
    canvas_put(writer.canvas, bar.x + knob, bar.y, ROLE_ACCENT, U'●');
}
