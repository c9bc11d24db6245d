#include "ui/state/viewer.h"

#include "config/assign.h"
#include "setup/prepare.h"
#include "ui/state/review.h"

#include <stdlib.h>
#include <string.h>

enum { CHECKPOINT_BYTES = 8 << 20 };

const QuestionText question_texts[] = {
    [ASK_SETTING] = {":", ""},
    [ASK_PRESET_FILE] = {"Save preset as: ", "scriscope.yaml"},
    [ASK_FIELDS_FILE] = {"Export fields to: ", "scriscope.csv"},
    [ASK_RADIATION_FILE] = {"Export radiation to: ", "radiation.csv"},
    [ASK_WAVEFORM_FILE] = {"Export waveform to: ", "waveform.csv"},
    [ASK_PICTURE_FILE] = {"Draw picture in: ", "picture.svg"},
};

Viewer *viewer_create(const Settings *settings, Store *store, TraitsOfView *traits_of,
                      Abilities abilities, Error *error)
{
    Viewer *viewer = allocate_zeroed(sizeof *viewer, error);
    if (!viewer)
        return NULL;
    viewer->store = store;
    viewer->traits_of = traits_of;
    viewer->abilities = abilities;
    viewer->window = viewer->retarded_window = (Range){0, 1, false};
    if (!viewer_adopt(viewer, settings, error)) {
        viewer_destroy(viewer);
        return NULL;
    }
    player_seek(&viewer->player, viewer->player.timeline.start);
    viewer->usual_source = SOURCE_COUNT;
    viewer->described = !settings->description_outdated;
    viewer->described_view = settings->view;
    viewer->described_picture = settings->picture;
    return viewer;
}

void viewer_destroy(Viewer *viewer)
{
    if (!viewer)
        return;
    analysis_free(&viewer->analysis);
    player_free(&viewer->player);
    exact_samples_destroy(viewer->exact);
    preset_list_free(&viewer->picker);
    free(viewer);
}

void viewer_say(Viewer *viewer, const char *format, ...)
{
    if (*viewer->message && viewer->message_style == ROLE_WARNING)
        return; /* a warning matters more */
    va_list arguments;
    va_start(arguments, format);
    text_vformat(viewer->message, sizeof viewer->message, format, arguments);
    va_end(arguments);
    viewer->message_style = ROLE_ACCENT;
}

void viewer_warn(Viewer *viewer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(viewer->message, sizeof viewer->message, format, arguments);
    va_end(arguments);
    viewer->message_style = ROLE_WARNING;
}

void viewer_rescale(Viewer *viewer)
{
    if (!viewer->fixed_scale)
        memset(viewer->layout.scales, 0, sizeof viewer->layout.scales);
}

/* Switches to a new run or a new end. If the run cannot reach the end that was asked for, that is
 * said only when one of those two times has changed. */
static void change_run(Viewer *viewer, Run *run, bool new_end)
{
    const double end = settings_reachable_end(&viewer->settings);
    const bool cut_short =
        settings_end(&viewer->settings) > end && (new_end || end != viewer->player.timeline.end);
    const Problem *problem = &viewer->settings.problem;
    const double before = viewer->player.t;
    analysis_free(&viewer->analysis);
    player_switch(&viewer->player, run, end);
    viewer->described = viewer->described && !run;

    const Advice cost = problem_cost_note(problem);
    if (cut_short && problem->gauge == GAUGE_HORIZONTAL)
        viewer_say(viewer, "The run ends at t=1: %s.", problem_latest_reason(problem));
    else if (cut_short)
        viewer_warn(viewer, "The run stops at t=%s: %s.", number_exact(end).text,
                    problem_latest_reason(problem));
    else if (before > end)
        viewer_warn(viewer, "Back at t=%s, where this run ends.", number_exact(end).text);
    else if (run && *cost.text)
        viewer_warn(viewer, "%s.", cost.text);
}

static bool starts_late(const Settings *settings)
{
    return settings->problem.start < settings_problem(settings).start;
}

/* Says why the run starts later than time.start. `was_late` means that the previous run did so too,
 * and that has been said. */
static void explain_start(Viewer *viewer, bool was_late)
{
    const Run *run = viewer->player.run;
    const double first_step = run->evolution.stepping.start;
    if (starts_late(&viewer->settings) && !was_late)
        viewer_warn(viewer, "From t=0: %s.", LATE_START_REASON);
    else if (first_step > viewer->player.timeline.start && first_step < 0 &&
             solution_is_singular(run_solution(run), false, END_PAST))
        viewer_warn(viewer,
                    "The data are infinite on scri⁻, so the run starts at t=%s; before that "
                    "you see the exact solution.",
                    number_brief(first_step, 7).text);
}

/* Prepares the settings, and sets `*next` to a new run unless the present one serves. */
static bool prepare_run(const Viewer *viewer, Settings *settings, Run **next, Error *error)
{
    const Solution *solution =
        settings_prepare(settings, viewer->store, FOR_VIEWER, REACH_GRID, error);
    if (!solution)
        return false;
    const Run *present = viewer->player.run;
    const Problem problem = settings_problem(settings);
    if (present && problem_equal(&problem, &present->evolution.problem))
        return true;
    *next = run_create(solution, &problem, CHECKPOINT_BYTES, error);
    return *next != NULL;
}

static bool adopt(Viewer *viewer, Settings *settings, Error *error)
{
    const bool first = !viewer->player.run;
    const bool new_theme = first || strcmp(settings->theme, viewer->settings.theme) != 0;
    Theme theme;
    Run *run = NULL;
    if ((new_theme && !theme_load(&theme, settings->theme,
                                  &settings->origin[SETTING_VIEW_THEME].place, error)) ||
        !prepare_run(viewer, settings, &run, error))
        return false;

    if (settings->glyphs == GLYPHS_BRAILLE && viewer->settings.glyphs != GLYPHS_BRAILLE &&
        !viewer->abilities.unicode)
        viewer_warn(viewer,
                    "Braille needs a UTF-8 locale, such as LANG=C.UTF-8; drawing in ASCII.");
    if (!first && viewer->settings.view != VIEW_CYLINDER)
        viewer->before_cylinder = viewer->settings.view;
    const bool new_end = first || settings_end(settings) != settings_end(&viewer->settings);
    const bool was_late = !first && starts_late(&viewer->settings);
    viewer->settings = *settings;
    if (new_theme)
        viewer->inks = palette_inks(&theme.palette, viewer->abilities.colours);
    if (run || new_end)
        change_run(viewer, run, new_end);
    if (run || was_late != starts_late(settings))
        explain_start(viewer, was_late);
    const Needs needs = viewer_needs(viewer);
    const Problem problem = settings_problem(settings);
    analysis_prepare(&viewer->analysis, needs, viewer->player.run, viewer->player.timeline);
    viewer->exact = exact_samples_prepare(viewer->exact, needs, &problem);
    return true;
}

bool viewer_adopt(Viewer *viewer, const Settings *settings, Error *error)
{
    if (settings != &viewer->draft)
        viewer->draft = *settings;
    const bool adopted = adopt(viewer, &viewer->draft, error);
    if (viewer->player.run)
        store_keep_only(viewer->store, run_solution(viewer->player.run));
    return adopted;
}

bool viewer_set(Viewer *viewer, const char *format, ...)
{
    char assignments[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(assignments, sizeof assignments, format, arguments);
    va_end(arguments);

    Settings *settings = &viewer->draft;
    *settings = viewer->settings;
    settings_begin_layer(settings);
    const Place place = place_in(viewer->focus == FOCUS_PROMPT ? "command" : "", 1, 1);
    Error error;
    if (settings_assign_list(settings, assignments, &place, &error) &&
        viewer_adopt(viewer, settings, &error))
        return true;
    viewer_warn(viewer, "%s", error.text);
    return false;
}

int viewer_cut_field(const Viewer *viewer)
{
    int field = viewer->settings.field;
    while (viewer->hidden[field])
        field = (field + 1) % FIELDS;
    return field;
}

CutGeometry viewer_cut_geometry(const Viewer *viewer)
{
    return cut_geometry(viewer->settings.problem.gauge, viewer->player.shown.t, viewer->window.low,
                        viewer->window.high);
}

bool viewer_cut(const Viewer *viewer, SpaceCut *cut)
{
    const Player *player = &viewer->player;
    if (!viewer->analysis.has_cut || player->stale || player->shown.points == 0)
        return false;
    space_cut_init(cut, &viewer->analysis.cut, viewer_cut_geometry(viewer), &player->shown,
                   viewer_cut_field(viewer));
    return true;
}

double viewer_cursor_radius(const Viewer *viewer)
{
    const Snapshot *shown = &viewer->player.shown;
    return shown->r[snapshot_nearest_point(shown, viewer->settings.probe)];
}

Event viewer_cursor_event(const Viewer *viewer)
{
    return physical_event(viewer->settings.problem.gauge, viewer->player.shown.t,
                          viewer_cursor_radius(viewer));
}

PenrosePoint viewer_cursor_on_diagram(const Viewer *viewer)
{
    const double gauge = viewer->settings.problem.gauge;
    const double t = viewer->player.t;
    return penrose_of_grid(gauge, t, fmax(viewer->settings.probe, gauge_inner_edge(gauge, t)));
}

Look viewer_look(const Viewer *viewer)
{
    const Glyphs glyphs = viewer->settings.glyphs;
    const bool wanted =
        glyphs == GLYPHS_AUTO ? viewer->abilities.likely_braille : glyphs == GLYPHS_BRAILLE;
    return (Look){wanted && viewer->abilities.unicode, viewer->inks.shades, !viewer->inks.distinct};
}

Needs viewer_needs(const Viewer *viewer)
{
    Needs needs = viewer_traits(viewer).needs;
    needs.power = viewer->power;
    needs.square = viewer->square;
    needs.retarded = viewer->retarded_window;
    if (needs.waveform && viewer->cursor && viewer->player.shown.points > 0) {
        const Event event = viewer_cursor_event(viewer);
        needs.radius = isfinite(event.v - event.u) ? user_value(viewer->settings.problem.data.place,
                                                                1, (event.v - event.u) / 2)
                                                   : 0;
    }
    return needs;
}

static bool orders_lag(const Viewer *viewer)
{
    return viewer->analysis.comparison &&
           order_comparison_lags(viewer->analysis.comparison, viewer->player.t);
}

bool viewer_lags(const Viewer *viewer)
{
    return viewer->player.busy || player_errors_are_due(&viewer->player) || orders_lag(viewer) ||
           review_is_due(viewer) || exact_samples_lag(viewer->exact, viewer_needs(viewer));
}

static bool history_lags(const Viewer *viewer)
{
    return viewer->analysis.history && !viewer->analysis.history->done;
}

bool viewer_has_work(const Viewer *viewer)
{
    return viewer_lags(viewer) || history_lags(viewer) || review_is_searching(viewer) ||
           exact_samples_has_work(viewer->exact, viewer_needs(viewer));
}

void viewer_work(Viewer *viewer)
{
    Player *player = &viewer->player;
    const Needs needs = viewer_needs(viewer);
    /* The exact samples get work in every call, beside the run, so that neither waits for the
     * other. Only a waveform that lags waits for the run, since the detector's radius is read off
     * the frame. */
    if (exact_samples_has_work(viewer->exact, needs) &&
        !(player->busy && exact_samples_lag(viewer->exact, needs)))
        exact_samples_work(viewer->exact, needs);
    if (player->busy) {
        const bool was_stale = player->stale;
        if (player_work(player) == RUN_FAILED)
            viewer_warn(viewer, "Stopped: %s.", player->failure.text);
        if (was_stale && !player->stale)
            viewer_rescale(viewer);
    } else if (player_errors_are_due(player)) {
        player_estimate_errors(player);
    } else if (review_is_due(viewer)) {
        review_screen(viewer);
    } else if (orders_lag(viewer)) {
        order_comparison_follow(viewer->analysis.comparison, player->t);
    } else if (history_lags(viewer)) {
        history_extend(viewer->analysis.history);
        if (viewer->analysis.history->done)
            viewer_rescale(viewer);
    } else if (review_is_searching(viewer)) {
        review_search(viewer);
    }
}
