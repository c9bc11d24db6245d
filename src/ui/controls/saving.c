#include "ui/controls/saving.h"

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

static bool write_radiation(const char *path, const Settings *settings, const Player *player,
                            Error *error)
{
    Radiation radiation;
    if (!run_radiation(player->run, &radiation, error))
        return false;
    const Frame frame = frame_of_radiation(&radiation);
    const bool written = output_write(path, CONTENT_RADIATION, settings, &frame, error);
    radiation_free(&radiation);
    return written;
}

static bool write_answer(const Viewer *viewer, const char *path, Error *error)
{
    const Player *player = &viewer->player;
    Settings settings = viewer->settings;
    settings.end = player->t; /* the steps do not depend on the end, so this reproduces the state */
    if (!viewer->described)
        settings.description[0] = '\0';
    if (viewer->question == ASK_PRESET_FILE)
        return write_preset(path, &settings, error);
    if (player->busy || player->stale || player->shown.points == 0)
        return FAIL(error, "nothing written: the run has not reached the present time yet");
    if (viewer->question == ASK_RADIATION_FILE)
        return write_radiation(path, &settings, player, error);
    const Frame frame = frame_of_snapshot(&player->shown);
    return output_write(path, CONTENT_FIELDS, &settings, &frame, error);
}

void saving_write(Viewer *viewer, bool overwrite)
{
    char path[PATH_MAX];
    resolve_name(viewer, path);
    const Content content =
        viewer->question == ASK_FIELDS_FILE ? CONTENT_FIELDS : CONTENT_RADIATION;
    const bool is_preset = viewer->question == ASK_PRESET_FILE;
    Error error;
    viewer->focus = FOCUS_VIEW;
    if (!overwrite && (is_preset ? access(path, F_OK) == 0 : output_exists(path, content))) {
        viewer->focus = FOCUS_CONFIRM;
        viewer_warn(viewer, "%s exists already.", path);
    } else if (write_answer(viewer, path, &error)) {
        viewer_say(viewer, "Wrote %s at t=%s.", path, number_time(viewer->player.t).text);
    } else {
        viewer_warn(viewer, "%s", error.text);
    }
}
