#include "ui/controls/handlers.h"

#include "config/assign.h"
#include "export/picture.h"

#include <string.h>

static void ask(Viewer *viewer, Question question, const char *hint)
{
    viewer->focus = FOCUS_PROMPT;
    viewer->question = question;
    viewer->player.paused = viewer->player.paused || question != ASK_SETTING;
    line_clear(&viewer->line);
    viewer_say(viewer, "%s", hint);
}

void prompt_for_setting(Viewer *viewer)
{
    ask(viewer, ASK_SETTING, "KEY=VALUE, or t=TIME. Tab completes, ↑ recalls, Esc cancels.");
}

void prompt_for_preset_file(Viewer *viewer)
{
    ask(viewer, ASK_PRESET_FILE, "A preset that ends on the present state. Esc cancels.");
}

void prompt_for_export_file(Viewer *viewer, int which)
{
    const Question of_scri = viewer_is_physical(viewer) ? ASK_WAVEFORM_FILE : ASK_RADIATION_FILE;
    if (which == 1 && !problem_reaches_scri(&viewer->settings.problem, viewer->player.t))
        viewer_warn(viewer, "The run is not at null infinity yet: s runs on to there.");
    else
        ask(viewer, which == 0 ? ASK_FIELDS_FILE : of_scri,
            "The extension picks the format: .csv, .dat, .xg or .svg. Esc cancels.");
}

void prompt_for_picture_file(Viewer *viewer)
{
    if (picture_is_cut(&viewer->settings) ||
        viewer_set(viewer, "view.show=%s", view_names[VIEW_SPACETIME]))
        ask(viewer, ASK_PICTURE_FILE, "This view as an SVG figure. Esc cancels.");
}

/* The value in an assignment to t; NULL if it is to something else. */
static const char *time_value(const char *assignment)
{
    assignment += strspn(assignment, " ");
    const char *after =
        word_starts_with(assignment, "t") ? assignment + 1 + strspn(assignment + 1, " ") : "";
    return *after == '=' ? after + 1 : NULL;
}

/* Blanks the assignment to t out of a list, so that the others keep their columns for messages.
 * Copies its value, and returns where that began; or 0 if there is none. */
static size_t take_time(char *list, char value[LINE_SIZE])
{
    size_t start = 0;
    while (!time_value(list + start)) {
        start += assignment_length(list + start);
        if (!list[start++])
            return 0;
    }
    const size_t end = start + assignment_length(list + start);
    const size_t position = (size_t)(time_value(list + start) - list);
    text_format(value, LINE_SIZE, "%.*s", (int)(end - position), list + position);
    memset(list + start, ' ', end - start);
    if (start > 0 || list[end]) /* one of its commas goes with it */
        list[start > 0 ? start - 1 : end] = ' ';
    return position;
}

/* Applies a list of assignments. Among them, t=TIME goes to that time of the new run. */
static void assign_all(Viewer *viewer, const char *text)
{
    char settings[LINE_SIZE];
    char time[LINE_SIZE];
    text_copy(settings, sizeof settings, text);
    const size_t position = take_time(settings, time);
    const bool has_time = position > 0;
    const Place place = place_in("command", 1, 1 + utf8_count(text, position));

    /* The time must be a number before anything changes; its range depends on the new run. */
    Player *player = &viewer->player;
    const bool has_settings = settings[strspn(settings, " ")] != '\0';
    NumberRange range = {player->timeline.start, player_last_time(player), false, NULL};
    if (has_settings)
        range = (NumberRange){-1, INFINITY, false, NULL};
    double t = 0;
    Error error;
    if (has_time && !scalar_number(time, &range, "t", &place, &t, &error)) {
        viewer_warn(viewer, "%s", error.text);
    } else if ((!has_settings || viewer_set(viewer, "%s", settings)) && has_time) {
        player->paused = true;
        player_seek(player, t);
        if (player->t != t)
            viewer_warn(viewer, "At t=%s, which is as near as this run gets.",
                        number_exact(player->t).text);
    }
}

static void answer(Viewer *viewer)
{
    const char *text = viewer->line.text;
    line_remember(&viewer->line);
    if (viewer->question != ASK_SETTING) {
        saving_write(viewer, false);
        return;
    }
    if (word_equal(text + strspn(text, " "), "q"))
        viewer->quit = true;
    else
        assign_all(viewer, text);
    viewer->focus = FOCUS_VIEW;
}

void prompt_key(Viewer *viewer, Key key)
{
    Line *line = &viewer->line;
    if (viewer->focus == FOCUS_CONFIRM && (key.code == 'y' || key.code == 'Y')) {
        saving_write(viewer, true);
    } else if (viewer->focus == FOCUS_CONFIRM) {
        viewer->focus = FOCUS_VIEW;
        viewer_say(viewer, "Nothing written.");
    } else if (key.code == PRESS_ESCAPE || (key.code == PRESS_BACKSPACE && !*line->text)) {
        viewer->focus = FOCUS_VIEW;
    } else if (key.code == PRESS_ENTER) {
        answer(viewer);
    } else if (key.code == PRESS_TAB && viewer->question == ASK_SETTING) {
        const Advice hint = complete_setting(line, &viewer->settings);
        viewer_say(viewer, "%s", *hint.text ? hint.text : "No setting starts like that.");
    } else if (key.text) {
        if (!line_insert(line, key.text, key.length))
            viewer_warn(viewer, "Not inserted: the line holds %d bytes.", LINE_SIZE - 1);
    } else {
        line_edit(line, key.code);
    }
}
