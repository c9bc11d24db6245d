/* Any bytes are refused with a place, or give a preset that prints and reads back unchanged. */
#include "fuzz.h"

#include "config/preset.h"
#include "setup/prepare.h"

/* The preset as text, or NULL if it is refused. */
static char *reprint(const void *data, size_t size)
{
    Document document;
    Preset preset = {.checks = NULL};
    Store store = {0};
    Error error;
    char *text = NULL;
    if (document_parse(&document, data, size, "input", &error) &&
        preset_read(&preset, &document, &error) &&
        settings_prepare(&preset.settings, &store, FOR_DATA, REACH_GRID, &error)) {
        size_t length = 0;
        FILE *file = open_memstream(&text, &length);
        preset_write(file, "", &preset.settings, preset.checks, preset.check_count);
        fclose(file);
    } else {
        insist(error.status == STATUS_BAD_INPUT && strncmp(error.text, "input:", 6) == 0);
    }
    store_free(&store);
    preset_free(&preset);
    document_free(&document);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *once = reprint(data, size);
    char *twice = once ? reprint(once, strlen(once)) : NULL;
    insist(!once || (twice && strcmp(once, twice) == 0));
    free(once);
    free(twice);
    return 0;
}
