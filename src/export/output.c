#include "export/output.h"

#include "base/array.h"
#include "config/document.h"
#include "export/atomic_file.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *const output_extensions[] = {".csv", ".dat", ".xg", ".svg", NULL};

Format output_format(const char *name)
{
    const char *dot = strrchr(name, '.');
    if (strcmp(name, "-") == 0)
        return FORMAT_CSV;
    if (dot && strcmp(dot, ".asc") == 0) /* too special to be suggested with the others */
        return FORMAT_ASC;
    const int found = dot ? words_find(output_extensions, dot) : -1;
    return found < 0 ? FORMAT_COUNT : (Format)found;
}

bool output_check_radius(const char *name, bool finite, const Place *place, Error *error)
{
    return finite || output_format(name) != FORMAT_ASC ||
           REJECT(
               error, place,
               "\"%.80s\" would hold Psi4 at a finite radius, as the Einstein Toolkit writes it; "
               "that takes --exact, --waveform and --radius",
               name);
}

bool output_check_name(const char *name, Content content, const Place *place, Error *error)
{
    if (strlen(name) + sizeof ".phi0" > PATH_MAX)
        return REJECT(error, place, "the file name is too long");
    const unsigned formats = columns_of(content).formats;
    const Format format = output_format(name);
    if (formats & 1U << format)
        return true;
    if (formats == AS_FIGURE)
        return REJECT(error, place, "a picture is written as SVG; end \"%.80s\" in .svg", name);
    if (format == FORMAT_ASC)
        return output_check_radius(name, content == CONTENT_WAVEFORM, place, error);

    const char *extensions[FORMAT_COUNT] = {0};
    for (size_t i = 0, count = 0; output_extensions[i]; i++)
        if (formats & 1U << i)
            extensions[count++] = output_extensions[i];
    return REJECT(error, place, "\"%.80s\" %s; end it in %s", name,
                  format == FORMAT_COUNT ? "does not say which format to write"
                                         : "names a format that cannot hold this table",
                  words_list(extensions).text);
}

int output_file_count(const char *name, Content content)
{
    return output_format(name) == FORMAT_XG ? columns_of(content).count : 1;
}

void output_file_name(const char *name, Content content, int index, char path[PATH_MAX])
{
    const char *dot = strrchr(name, '.');
    if (output_format(name) == FORMAT_XG)
        text_format(path, PATH_MAX, "%.*s.%s%s", (int)(dot - name), name,
                    columns_of(content).names[index], dot);
    else
        text_copy(path, PATH_MAX, name);
}

bool output_exists(const char *name, Content content)
{
    for (int i = 0; i < output_file_count(name, content); i++) {
        char path[PATH_MAX];
        output_file_name(name, content, i, path);
        if (access(path, F_OK) == 0)
            return true;
    }
    return false;
}

/* Whether any file of this output is the file at `path`, however they are named. */
static bool output_replaces(const char *name, Content content, const char *path)
{
    for (int i = 0; i < output_file_count(name, content); i++) {
        char own[PATH_MAX];
        output_file_name(name, content, i, own);
        if (atomic_same_file(own, path))
            return true;
    }
    return false;
}

bool output_clash(const char *a, Content a_content, const char *b, Content b_content)
{
    for (int i = 0; i < output_file_count(a, a_content); i++) {
        char path[PATH_MAX];
        output_file_name(a, a_content, i, path);
        if (output_replaces(b, b_content, path))
            return true;
    }
    return false;
}

bool files_spare_inputs(const char *name, Content content, const Settings *settings,
                        const char *points, Error *error)
{
    const struct {
        const char *role, *path;
    } inputs[] = {{"preset", settings->preset_file},
                  {"strain's table", settings_uses(settings, SETTING_DATA_FILE)
                                         ? settings->problem.data.table.file
                                         : ""},
                  {"theme", strchr(settings->theme, '/') ? settings->theme : ""},
                  {"table of points", points ? points : ""}};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const char *path = strcmp(inputs[i].path, "-") == 0 ? STANDARD_INPUT : inputs[i].path;
        struct stat status; /* a terminal may well be both read and written */
        if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
            output_replaces(name, content, path))
            return REJECT(error, NULL,
                          "%s would overwrite the %s, which is an input; choose another name", name,
                          inputs[i].role);
    }
    return true;
}
