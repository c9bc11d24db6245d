/* Presets: settings and checks, read from and written as YAML. */
#pragma once

#include "config/catalog.h"
#include "config/check.h"
#include "config/settings.h"

typedef struct {
    Settings settings;
    Check *checks;
    size_t check_count;
} Preset;

/* Both leave the validation to the caller, who may still change settings. Call preset_free()
 * whether or not they succeed. */
bool preset_read(Preset *preset, const Document *document, Error *error);
bool preset_load(Preset *preset, const char *name, Search search, Error *error);
void preset_free(Preset *preset);

/* Writes every setting and check, each line after `prefix`. */
void preset_write(FILE *file, const char *prefix, const Settings *settings, const Check *checks,
                  size_t check_count);

/* Writes text in double quotes, with the escapes that YAML and JSON share. */
void write_quoted(FILE *file, const char *text);
