#include "ui/controls/saving.h"

#include "analysis/spacetime_map.h"
#include "config/preset.h"
#include "export/atomic_file.h"
#include "export/output.h"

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
        name = question_default_name(viewer->question);
    const char *home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    text_format(path, PATH_MAX, "%s%s", home ? home : "", home ? name + 1 : name);
    if (!has_extension(path)) /* this also keeps "-" from meaning the screen */
        text_append(path, PATH_MAX, "%s", strrchr(question_default_name(viewer->question), '.'));
}

static bool write_preset(const char *path, const Settings *settings, Error *error)
{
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

static bool write_fields(const Player *player, const char *path, const Settings *settings,
                         Warnings *warnings, Error *error)
{
    Accuracy accuracy = {0};
    accuracy_add_snapshot(&accuracy, player->run, &player->shown);
    warnings_of_accuracy(warnings, &player->estimate, &player->shown, &accuracy, FIELDS_FILE,
                         " in the file");
    const Frame frame = frame_of_snapshot(&player->shown);
    return output_write(path, CONTENT_FIELDS, settings, &frame, error);
}

/* The radiation field, or the waveform. */
static bool write_scri(const Viewer *viewer, const char *path, const Settings *settings,
                       Warnings *warnings, Error *error)
{
    const Player *player = &viewer->player;
    const Content content = content_of(viewer->question);
    Recording recording;
    bool written = recording_of_run(&recording, player->run, error) &&
                   warnings_of_recording(warnings, &player->estimate, &player->shown, &recording,
                                         content_columns[content].measured, error);
    if (written) {
        const Frame frame = frame_of_recording(&recording, content);
        written = output_write(path, content, settings, &frame, error);
    }
    recording_free(&recording);
    return written;
}

/* What the space-time view shows, which is the whole run. */
static bool write_picture(const Viewer *viewer, const char *path, const Settings *settings,
                          Warnings *warnings, Error *error)
{
    const History *history = viewer->analysis.history;
    const ExactSamples *samples = viewer->exact;
    const bool physical = viewer_is_physical(viewer);
    Picture picture = {.timeline = viewer->player.timeline, .log = viewer->log_axis};
    SpacetimeMap fine = {0};
    bool ready = output_check_name(path, CONTENT_PICTURE, NULL, error);
    if (ready && physical && spacetime_map_is_fine(&settings->problem)) {
        ready = spacetime_map_make(&fine, MAP_OF_PENROSE_DIAGRAM, &settings->problem,
                                   picture.timeline.end, error);
        picture.penrose_map = &fine.penrose_map;
    } else if (physical && samples && penrose_map_is_done(&samples->penrose_map)) {
        picture.penrose_map = &samples->penrose_map;
    } else if (!physical && history && history->done) {
        picture.history = history;
        *warnings = history->of_field[settings->field];
    } else {
        ready = ready && FAIL(error, "nothing written: the picture is not whole yet");
    }
    const bool written = ready && output_write(path, CONTENT_PICTURE, settings,
                                               &(Frame){.picture = &picture}, error);
    spacetime_map_free(&fine);
    return written;
}

/* The slice on screen, as far as it is in view. */
static bool write_cut(const Viewer *viewer, const char *path, const Settings *settings,
                      Warnings *warnings, Error *error)
{
    SpaceCut cut;
    if (!viewer_cut(viewer, &cut))
        return OUT_OF_MEMORY(error);
    warnings_of_cut(warnings, &cut, viewer->player.run, &viewer->player.shown);
    const Picture picture = {.cut = &cut, .log = viewer->log_axis};
    return output_write(path, CONTENT_PICTURE, settings, &(Frame){.picture = &picture}, error);
}

/* The steps do not depend on the end, so these reproduce the state. An automatic weight does. */
static Settings settings_of_present(const Viewer *viewer)
{
    const Evolution *evolution = &viewer->player.run->evolution;
    Settings settings = viewer->settings;
    settings.end = viewer->player.t;
    settings.problem.start = viewer->player.timeline.start;
    const Problem problem = settings_problem(&settings);
    if (!problem_equal(&problem, &evolution->problem))
        settings.problem.weight = evolution->system.weight;
    if (!viewer->described)
        settings.description[0] = '\0';
    return settings;
}

static bool write_answer(const Viewer *viewer, const char *path, Warnings *warnings, Error *error)
{
    const Player *player = &viewer->player;
    const Settings settings = settings_of_present(viewer);
    if (viewer->question == ASK_PRESET_FILE)
        return write_preset(path, &settings, error);
    const bool picture = viewer->question == ASK_PICTURE_FILE;
    if (picture && !picture_is_cut(&settings))
        return write_picture(viewer, path, &settings, warnings, error);
    if (player->busy || player->stale || player->shown.points == 0 || player_errors_are_due(player))
        return FAIL(error, "nothing written: the run has not reached the present time yet");
    if (picture)
        return write_cut(viewer, path, &settings, warnings, error);
    return viewer->question == ASK_FIELDS_FILE
               ? write_fields(player, path, &settings, warnings, error)
               : write_scri(viewer, path, &settings, warnings, error);
}

void saving_write(Viewer *viewer, bool overwrite)
{
    char path[PATH_MAX];
    resolve_name(viewer, path);
    const Content content = content_of(viewer->question);
    const bool is_preset = viewer->question == ASK_PRESET_FILE;
    Warnings warnings = {0};
    Error error;
    viewer->focus = FOCUS_VIEW;
    if (!overwrite && (is_preset ? access(path, F_OK) == 0 : output_exists(path, content))) {
        viewer->focus = FOCUS_CONFIRM;
        viewer_warn(viewer, "%s exists already.", path);
    } else if (!write_answer(viewer, path, &warnings, &error)) {
        viewer_warn(viewer, "%s", error.text);
    } else if (warnings_first(&warnings)) {
        viewer_warn(viewer, "Wrote %s, but %s.", path, warnings_first(&warnings));
    } else if (content == CONTENT_PICTURE) {
        viewer_say(viewer, "Wrote %s.", path);
    } else {
        viewer_say(viewer, "Wrote %s at t=%s.", path, number_time(viewer->player.t).text);
    }
}
