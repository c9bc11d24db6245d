#include "export/files.h"

#include "base/array.h"
#include "config/document.h"

#include <string.h>
#include <sys/stat.h>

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

bool files_open_one(Files *files, const char *name, Content content, const Settings *settings,
                    size_t frames, Error *error)
{
    Output *output = output_open(name, content, settings, frames, error);
    if (!output)
        return false;
    const char *extension = strrchr(name, '.');
    files->has_figure = files->has_figure || (extension && word_equal(extension, ".svg"));
    files->outputs[files->count] = output;
    files->contents[files->count++] = content;
    return true;
}

bool files_want(const Files *files, Content content)
{
    bool wanted = false;
    for (size_t i = 0; i < files->count; i++)
        wanted = wanted || files->contents[i] == content;
    return wanted;
}

bool files_add(const Files *files, Content content, const Frame *frame, Error *error)
{
    for (size_t i = 0; i < files->count; i++)
        if (files->contents[i] == content && !output_add(files->outputs[i], frame, error))
            return false;
    return true;
}

bool files_publish(const Files *files, Error *error)
{
    for (size_t i = 0; i < files->count; i++)
        if (!output_finish(files->outputs[i], error))
            return false;
    for (size_t i = 0; i < files->count; i++)
        if (!output_publish(files->outputs[i], error))
            return false;
    return true;
}

void files_close(Files *files)
{
    while (files->count > 0)
        output_close(files->outputs[--files->count]);
}
