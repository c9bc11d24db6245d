/* JSON on one line. */
#pragma once

#include "analysis/warnings.h"
#include "config/settings.h"

#include <stdio.h>

typedef struct {
    FILE *file;
    bool after_value;
} Json;

/* A report is one object. It begins with the version and the settings, and ends with the warnings.
 * Either may be NULL, and is then left out. */
Json json_begin(FILE *file, const Settings *settings);
void json_finish(Json *json, const Warnings *warnings);

/* Inside an array, a name is NULL. */
void json_open(Json *json, const char *name, char bracket);
void json_close(Json *json, char bracket);

/* A number that is not finite becomes null. */
void json_number(Json *json, const char *name, double value);
void json_integer(Json *json, const char *name, long long value);
void json_string(Json *json, const char *name, const char *text);
void json_bool(Json *json, const char *name, bool value);

/* An object with the shape of a preset, so that it can be loaded as one. */
void json_settings(Json *json, const char *name, const Settings *settings);
