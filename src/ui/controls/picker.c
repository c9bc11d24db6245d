#include "ui/controls/picker.h"

#include "base/array.h"
#include "config/preset.h"

#include <string.h>

static void select_entry(Picker *picker, int entry)
{
    picker->selected = clamp_int(entry, 0, (int)picker->listing.count - 1);
    Preset preset;
    Error error;
    const bool loaded =
        preset_load(&preset, picker->listing.names[picker->selected], SEARCH_NAMES, &error);
    text_copy(picker->title, sizeof picker->title, loaded ? preset.settings.title : "Unreadable");
    text_copy(picker->description, sizeof picker->description,
              loaded ? preset.settings.description : error.text);
    preset_free(&preset);
}

void picker_open(Viewer *viewer, int which)
{
    (void)which;
    Picker *picker = &viewer->picker;
    Error error;
    listing_free(&picker->listing);
    if (!catalog_list(&preset_shelf, &picker->listing, &error)) {
        viewer_warn(viewer, "%s", error.text);
        return;
    }
    select_entry(picker, picker->selected);
    viewer->focus = FOCUS_PICKER;
}

/* The look of the screen is the user's choice, unless the preset has one of its own. */
static void keep_look(Settings *settings, const Settings *present)
{
    if (settings->origin[SETTING_VIEW_THEME].serial == 0)
        text_copy(settings->theme, sizeof settings->theme, present->theme);
    if (settings->origin[SETTING_VIEW_GLYPHS].serial == 0)
        settings->glyphs = present->glyphs;
    if (settings->origin[SETTING_VIEW_FPS].serial == 0)
        settings->fps = present->fps;
    settings->problem.simd = present->problem.simd;
}

static void start_afresh(Viewer *viewer)
{
    Player *player = &viewer->player;
    snapshot_free(&player->shown);
    player_seek(player, player->timeline.start);
    player->stale = player->has_trace = player->paused = false;
    viewer->described = true;
    viewer->described_view = viewer->settings.view;
    viewer->described_picture = viewer->settings.picture;
    viewer->window = viewer->retarded_window = (Range){0, 1, false};
    viewer->square = (PenroseSquare){0};
    viewer->power = 0;
    TermList *terms = viewer->analysis.terms;
    if (terms)
        term_list_init(terms, terms->solution, viewer->power);
    viewer->fixed_scale = viewer->log_axis = viewer->other_time_axis = viewer->cursor = false;
    viewer->linear_errors = viewer->lowered_order = false;
    viewer->uniform_grid = 0;
    viewer->usual_source = SOURCE_COUNT;
    memset(viewer->hidden, 0, sizeof viewer->hidden);
    viewer_rescale(viewer);
}

static void load_selected(Viewer *viewer)
{
    const Picker *picker = &viewer->picker;
    const double before = viewer->player.t;
    Preset preset;
    Error error;
    viewer->focus = FOCUS_VIEW;
    player_seek(&viewer->player, 0);
    bool loaded =
        preset_load(&preset, picker->listing.names[picker->selected], SEARCH_NAMES, &error);
    if (loaded) {
        keep_look(&preset.settings, &viewer->settings);
        loaded = viewer_adopt(viewer, &preset.settings, &error);
    }
    if (loaded) {
        start_afresh(viewer);
    } else {
        player_seek(&viewer->player, before);
        viewer_warn(viewer, "%s", error.text);
    }
    preset_free(&preset);
}

static void click(Viewer *viewer, Key key)
{
    const Targets *targets = &viewer->layout.targets;
    const int entry = targets->list_top + key.y - targets->list.y;
    if (!rect_contains(targets->list, key.x, key.y))
        return;
    if (entry == viewer->picker.selected)
        load_selected(viewer);
    else
        select_entry(&viewer->picker, entry);
}

void picker_key(Viewer *viewer, Key key)
{
    Picker *picker = &viewer->picker;
    switch (key.code) {
    case PRESS_UP:
    case PRESS_WHEEL_UP:
    case 'k': select_entry(picker, picker->selected - 1); break;
    case PRESS_DOWN:
    case PRESS_WHEEL_DOWN:
    case 'j': select_entry(picker, picker->selected + 1); break;
    case PRESS_HOME: select_entry(picker, 0); break;
    case PRESS_END: select_entry(picker, (int)picker->listing.count); break;
    case PRESS_ENTER: load_selected(viewer); break;
    case PRESS_CLICK: click(viewer, key); break;
    case PRESS_ESCAPE:
    case 'p': viewer->focus = FOCUS_VIEW; break;
    default: break;
    }
}
