#include "ui/controls/prompt.h"

#include "export/picture.h"
#include "ui/controls/completion.h"
#include "ui/controls/saving.h"

#include <string.h>

static void ask(Viewer *viewer, Question question, const char *hint)
{
    viewer->focus = FOCUS_PROMPT;
    viewer->question = question;
    viewer->player.paused = viewer->player.paused || question != ASK_SETTING;
    line_clear(&viewer->line);
    viewer_say(viewer, "%s", hint);
}

void prompt_for_setting(Viewer *viewer, int which)
{
    (void)which;
    ask(viewer, ASK_SETTING, "KEY=VALUE, or t=TIME. Tab completes, ↑ recalls, Esc cancels.");
}

void prompt_for_preset_file(Viewer *viewer, int which)
{
    (void)which;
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

void prompt_for_picture_file(Viewer *viewer, int which)
{
    (void)which;
    if (picture_is_cut(&viewer->settings) ||
        viewer_set(viewer, "view.show=%s", view_names[VIEW_SPACETIME]))
        ask(viewer, ASK_PICTURE_FILE, "This view as an SVG figure. Esc cancels.");
}

static void go_to_time(Viewer *viewer, const char *text, int column)
{
    const NumberRange range = {viewer->player.timeline.start, player_last_time(&viewer->player),
                               false, NULL};
    const Place place = place_in("command", 1, column);
    double t = 0;
    Error error;
    if (scalar_number(text, &range, "t", &place, &t, &error)) {
        viewer->player.paused = true;
        player_seek(&viewer->player, t);
    } else {
        viewer_warn(viewer, "%s", error.text);
    }
}

static void run_command(Viewer *viewer)
{
    const char *text = viewer->line.text;
    const char *start = text + strspn(text, " ");
    const char *after_t = word_starts_with(start, "t") ? start + 1 + strspn(start + 1, " ") : "";
    if (*after_t == '=')
        go_to_time(viewer, after_t + 1, (int)(after_t - text) + 2);
    else if (word_equal(start, "q"))
        viewer->quit = true;
    else if (*start)
        viewer_set(viewer, "%s", text);
    viewer->focus = FOCUS_VIEW;
}

static void confirm(Viewer *viewer, int code)
{
    if (code == 'y' || code == 'Y') {
        saving_write(viewer, true);
    } else {
        viewer->focus = FOCUS_VIEW;
        viewer_say(viewer, "Nothing written.");
    }
}

void prompt_key(Viewer *viewer, Key key)
{
    Line *line = &viewer->line;
    const bool setting = viewer->question == ASK_SETTING;
    if (viewer->focus == FOCUS_CONFIRM) {
        confirm(viewer, key.code);
    } else if (key.code == PRESS_ESCAPE || (key.code == PRESS_BACKSPACE && !*line->text)) {
        viewer->focus = FOCUS_VIEW;
    } else if (key.code == PRESS_ENTER) {
        line_remember(line);
        if (setting)
            run_command(viewer);
        else
            saving_write(viewer, false);
    } else if (key.code == PRESS_TAB && setting) {
        char hint[MESSAGE_SIZE] = "";
        complete_setting(line, &viewer->settings, hint, sizeof hint);
        viewer_say(viewer, "%s", *hint ? hint : "No setting starts like that.");
    } else if (key.text) {
        if (!line_insert(line, key.text, key.length))
            viewer_warn(viewer, "Not inserted: the line holds %d bytes.", LINE_SIZE - 1);
    } else {
        line_edit(line, key.code);
    }
}
