#include "ui/controls/actions.h"

#include "base/array.h"
#include "ui/controls/help.h"
#include "ui/controls/navigation.h"
#include "ui/controls/picker.h"
#include "ui/controls/prompt.h"
#include "ui/controls/switches.h"
#include "ui/controls/terms.h"
#include "ui/controls/zoom.h"

static void quit(Viewer *viewer, int which)
{
    (void)which;
    viewer->quit = true;
}

const Action actions[] = {
    {"Set-up", {'g'}, "g", "gauge μ", NULL, 0, switch_gauge},
    {NULL, {'l', 'L'}, "l L", "mode l up, down", NULL, 0, switch_mode},
    {NULL, {'o'}, "o", "first or second order", NULL, 0, switch_order},
    {NULL, {'b', 'B'}, "b B", "boundary type, source", NULL, 0, switch_boundary},
    {NULL, {'i'}, "i", "initial data", NULL, 0, switch_data},
    {NULL, {'d'}, "d", "difference operator", NULL, 0, switch_operator},
    {NULL, {'n', 'N'}, "n N", "finer, coarser grid", NULL, 0, switch_grid},
    {NULL, {'F'}, "F", "fit the grid to the wave", "fit", 7, switch_fit},
    {NULL, {'s'}, "s", "run on to null infinity", NULL, 0, switch_end},
    {NULL, {'S'}, "S", "start on past null infinity", NULL, 0, switch_start},
    {NULL, {'p'}, "p", "pick a preset", "presets", 2, picker_open},
    {NULL, {':'}, ":", "type any setting", "set", 5, prompt_for_setting},
    {"Time", {' '}, "Space", "pause, play", "pause", 1, toggle_pause},
    {NULL, {'.'}, ".", "single step", NULL, 0, single_step},
    {NULL, {PRESS_LEFT, PRESS_RIGHT}, "← →", "back, forward", "time", 4, move_in_time},
    {NULL, {PRESS_HOME, PRESS_END}, "Home End", "first, last time", NULL, 0, jump_in_time},
    {NULL, {'+', '-', '='}, "+ -", "faster, slower", "speed", 7, change_speed},
    {NULL, {'r'}, "r", "restart", "restart", 6, restart},
    {"View", {PRESS_TAB, PRESS_SHIFT_TAB}, "Tab", "next view (Shift: back)", NULL, 0, change_view},
    {NULL, {'c'}, "c", "conformal, physical picture", "picture", 2, switch_picture},
    {NULL, {'I'}, "I", "the cylinder, term by term", "cylinder", 5, toggle_cylinder},
    {NULL, {'0', '1', '2', '3', '4'}, "0..4", "show or hide a field", "fields", 8, choose_field},
    {NULL, {'f'}, "f", "colour by the next field", NULL, 0, next_field},
    {NULL, {'z', 'Z'}, "z Z", "zoom in, out (or wheel)", "zoom", 7, zoom},
    {NULL, {'{', '}', PRESS_DOWN, PRESS_UP}, "{ }", "pan (Penrose map: ↑ ↓ too)", NULL, 0, pan},
    {NULL, {'[', ']'}, "[ ]", "move the cursor (or click)", "cursor", 8, move_cursor},
    {NULL, {PRESS_ESCAPE}, "Esc", "hide cursor and trace", NULL, 0, tidy_up},
    {NULL, {'a'}, "a", "automatic or fixed scale", NULL, 0, toggle_fixed_scale},
    {NULL, {'y'}, "y", "linear or log axis", "log", 9, toggle_log_axis},
    {NULL, {'x'}, "x", "time axis t or -ln(1-t)", NULL, 0, toggle_time_axis},
    {NULL, {'t'}, "t", "theme", "theme", 9, switch_theme},
    {NULL, {'u'}, "u", "braille or ASCII", "glyphs", 9, switch_glyphs},
    {"Program", {'w'}, "w", "save a preset", "save", 8, prompt_for_preset_file},
    {NULL, {'e', 'E'}, "e E", "export fields, radiation", "export", 6, prompt_for_export_file},
    {NULL, {'P'}, "P", "draw the heat map as SVG", NULL, 0, prompt_for_picture_file},
    {NULL, {'?', 'h'}, "? h", "this help", "help", 0, help_open},
    {NULL, {'q'}, "q", "quit", "quit", 0, quit},
};

const size_t action_count = COUNT_OF(actions);

static void dispatch(Viewer *viewer, Key key)
{
    if (key_has_position(key))
        handle_mouse(viewer, key);
    for (const Action *action = actions; action < actions + action_count; action++)
        for (int which = 0; action->keys[which]; which++)
            if (action->keys[which] == key.code)
                action->handler(viewer, which);
}

static void explain_text(Viewer *viewer, Key key)
{
    if (key.code == PRESS_PASTE)
        viewer_say(viewer, "A paste is not run as keys. Press : first, to paste a setting.");
    else
        viewer_say(viewer, "The keys are Latin letters: switch the keyboard layout.");
}

void viewer_key(Viewer *viewer, Key key)
{
    if (key.code == PRESS_DRAG) { /* it clears no message, as it may be only a slip in a click */
        if (viewer->scrubbing && !viewer->layout.too_small)
            scrub(viewer, key.x);
        return;
    }
    viewer->scrubbing = viewer->scrubbing && key.code != PRESS_CLICK;
    viewer->message[0] = '\0';

    /* A key soon after Esc looks like Alt with it; through tmux, for half a second. */
    const bool overlay = viewer->focus == FOCUS_HELP || viewer->focus == FOCUS_PICKER;
    if (overlay && key.code >= PRESS_ALT && key.code <= (PRESS_ALT | PRESS_BACKSPACE)) {
        viewer->focus = FOCUS_VIEW;
        key.code -= PRESS_ALT;
    }

    const bool typing = viewer->focus == FOCUS_PROMPT || viewer->focus == FOCUS_CONFIRM;
    const bool searching = viewer->focus == FOCUS_PICKER && viewer->picker.searching;
    if ((key.code & ~PRESS_ALT) == 'q' && (!(typing || searching) || viewer->layout.too_small))
        viewer->quit = true;
    else if (key.text && viewer->focus != FOCUS_PROMPT && !searching)
        explain_text(viewer, key);
    else if (typing)
        prompt_key(viewer, key);
    else if (viewer->focus == FOCUS_HELP)
        help_key(viewer, key);
    else if (viewer->focus == FOCUS_PICKER)
        picker_key(viewer, key);
    else if (!terms_key(viewer, key))
        dispatch(viewer, key);
}
