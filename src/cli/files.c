#include "cli/files.h"

#include "base/signals.h"

#include <string.h>

_Static_assert((int)MOST_REPEATS <= (int)MOST_FILES_OF_A_KIND, "each output option has a file");

bool files_open(Files *files, const Options *options, const Settings *settings, size_t frames,
                Error *error)
{
    for (Content content = 0; content < CONTENT_COUNT; content++) {
        const Repeats *names = &options->outputs[content];
        for (size_t i = 0; i < names->count; i++) {
            signals_catch_fatal();
            if (!files_spare_inputs(names->text[i], content, settings, options->points, error) ||
                !files_open_one(files, names->text[i], content, settings,
                                content == CONTENT_FIELDS ? frames : 1, error))
                return false;
        }
    }
    return true;
}

FILE *files_summary_stream(const Options *options)
{
    for (Content content = 0; content < CONTENT_COUNT; content++)
        for (size_t i = 0; i < options->outputs[content].count; i++)
            if (strcmp(options->outputs[content].text[i], "-") == 0)
                return stderr;
    return stdout;
}
