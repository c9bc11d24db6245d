#include "ui/controls/handlers.h"

#include "base/path.h"
#include "config/preset.h"
#include "export/atomic_file.h"
#include "export/delivery.h"
#include "setup/fitting.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A few letters after the last dot. The dots of cfl0.5, run.v2 and l2.robin begin none. */
static bool has_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    const size_t letters = dot ? strspn(dot + 1, LETTERS) : 0;
    return letters > 0 && letters <= strlen("yaml") && !dot[1 + letters];
}

static void resolve_name(const Viewer *viewer, char path[PATH_MAX])
{
    char typed[LINE_SIZE];
    text_copy(typed, sizeof typed, viewer->line.text);
    const char *name = text_trim(typed);
    if (!*name)
        name = question_texts[viewer->question].usual;
    const char *home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    text_format(path, PATH_MAX, "%s%s", home ? home : "", home ? name + 1 : name);
    if (!has_extension(path)) /* this also keeps "-" from meaning the screen */
        text_append(path, PATH_MAX, "%s", strrchr(question_texts[viewer->question].usual, '.'));
}

/* A table in the preset's folder is named relative to it, so that the two can move together. */
static bool write_preset(const char *path, Settings *settings, Error *error)
{
    char absolute[PATH_MAX];
    char *table = settings->problem.data.table.file;
    if (path_make_absolute(absolute, sizeof absolute, path, "")) {
        const char *name = path_shortened(table, absolute);
        memmove(table, name, strlen(name) + 1);
    }
    AtomicFile file;
    bool written = atomic_open(&file, path, error);
    if (written) {
        preset_write(file.stream, "", settings, NULL, 0);
        written = atomic_finish(&file, error) && atomic_publish(&file, error);
    }
    atomic_discard(&file);
    return written;
}

static Content content_of(Question question)
{
    switch (question) {
    case ASK_RADIATION_FILE: return CONTENT_RADIATION;
    case ASK_WAVEFORM_FILE: return CONTENT_WAVEFORM;
    case ASK_PICTURE_FILE: return CONTENT_PICTURE;
    default: return CONTENT_FIELDS;
    }
}

/* What the space-time view or the cut has on screen. A Penrose diagram is worked out anew, and more
 * finely, where that is quick. */
static bool write_picture(const Viewer *viewer, Delivery *delivery, Error *error)
{
    const History *history = viewer->analysis.history;
    const ExactSamples *samples = viewer->exact;
    const Problem *problem = &viewer->settings.problem;
    const bool physical = viewer_is_physical(viewer);
    Picture picture = {.log = viewer->log_axis};
    SpaceCut cut;
    if (picture_is_cut(&viewer->settings)) {
        if (!viewer_cut(viewer, &cut))
            return OUT_OF_MEMORY(error);
        picture.cut = &cut;
    } else if (physical && penrose_resolution_for_file(problem->l) > PENROSE_MAP_FOR_SCREEN) {
        delivery->judged.solution = store_solution(viewer->store, problem, REACH_ALL, error);
    } else if (physical && samples && penrose_map_is_done(&samples->penrose_map)) {
        picture.penrose_map = &samples->penrose_map;
    } else if (!physical && history && history->done) {
        picture.history = history;
    } else {
        return FAIL(error, "nothing written: the picture is not whole yet");
    }
    return delivery->judged.solution &&
           deliver_picture(delivery, &viewer->player.shown, picture, error);
}

/* Settings whose run ends on the present state, bit for bit. A run's steps do not depend on its
 * end, but whatever is chosen for it automatically may, and so is written out as a number. */
static void set_to_present(Settings *settings, const Viewer *viewer)
{
    const Evolution *evolution = &viewer->player.run->evolution;
    *settings = viewer->settings;
    memset(settings->fitted, 0, sizeof settings->fitted);
    settings->end = viewer->player.t;
    settings->problem.start = viewer->player.timeline.start;
    const Problem problem = settings_problem(settings);
    if (!problem_equal(&problem, &evolution->problem))
        settings->problem.weight = evolution->system.weight;
    if (!viewer->described)
        settings->description[0] = '\0';
}

static bool write_numbers(const Viewer *viewer, const Settings *settings, Delivery *delivery,
                          const char *path, Error *error)
{
    const Player *player = &viewer->player;
    const Content content = content_of(viewer->question);
    const bool of_whole_run = content == CONTENT_PICTURE && !picture_is_cut(&viewer->settings);
    if (player->stale || player->shown.points == 0 ||
        (!of_whole_run && (player->busy || player_errors_are_due(player))))
        return FAIL(error, "nothing written: the run has not reached the present time yet");

    Case judged = settings_case(&viewer->settings, run_solution(player->run),
                                &player->run->evolution.problem);
    judged.estimate = &player->estimate;
    if (!of_whole_run && player->t < judged.end) {
        judged.end = player->t;
        judged.partial_on_purpose = false;
    }
    if (!output_check_radius(path, false, NULL, error) ||
        !files_open_one(&delivery->files, path, content, settings, 1, error))
        return false;
    delivery_begin(delivery, settings, judged);
    return (of_whole_run || deliver_slice(delivery, &player->shown, true, error)) &&
           deliver_arrival(delivery, &player->shown, (Retarded){0}, error) &&
           (content != CONTENT_PICTURE || write_picture(viewer, delivery, error)) &&
           delivery_finish(delivery, &player->shown, error);
}

static void report(Viewer *viewer, const Settings *settings, const Warnings *warnings,
                   const char *path)
{
    const WarningKind grave = *warnings->text[WARNING_SIGNAL] ? WARNING_SIGNAL : WARNING_ERROR;
    const char *gravest = *warnings->text[grave] ? warnings->text[grave] : warnings_first(warnings);
    if (viewer->question == ASK_PRESET_FILE && settings_uses(settings, SETTING_DATA_FILE) &&
        strcmp(settings->problem.data.table.file, "-") == 0)
        gravest = "its table came from standard input, and has to be piped in again";
    if (gravest)
        viewer_warn(viewer, "Wrote %s, but %s.", path, gravest);
    else if (viewer->question == ASK_PICTURE_FILE)
        viewer_say(viewer, "Wrote %s.", path);
    else
        viewer_say(viewer, "Wrote %s at t=%s.", path, number_time(viewer->player.t).text);
}

void saving_write(Viewer *viewer, bool overwrite)
{
    const Content content = content_of(viewer->question);
    const bool is_preset = viewer->question == ASK_PRESET_FILE;
    char path[PATH_MAX];
    resolve_name(viewer, path);
    Settings *settings = &viewer->draft;
    set_to_present(settings, viewer);
    /* A preset may be saved over the one that was loaded; nothing else may replace an input. */
    if (is_preset)
        *settings->preset_file = '\0';

    viewer->focus = FOCUS_VIEW;
    Delivery delivery = {0};
    Error error;
    const bool allowed = files_spare_inputs(path, content, settings, NULL, &error);
    if (allowed && !overwrite &&
        (is_preset ? access(path, F_OK) == 0 : output_exists(path, content))) {
        viewer->focus = FOCUS_CONFIRM;
        viewer_warn(viewer, "%s exists already.", path);
    } else if (allowed && (is_preset ? write_preset(path, settings, &error)
                                     : write_numbers(viewer, settings, &delivery, path, &error))) {
        report(viewer, settings, &delivery.warnings, path);
    } else {
        viewer_warn(viewer, "%s", error.text);
    }
    files_close(&delivery.files);
}
