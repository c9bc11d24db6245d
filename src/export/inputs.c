#include "export/inputs.h"

#include "base/array.h"
#include "config/document.h"

#include <string.h>
#include <sys/stat.h>

bool spares_inputs(const char *name, Content content, const Settings *settings, const char *points,
                   Error *error)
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
