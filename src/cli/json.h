/* JSON on one line. */
#pragma once

#include "analysis/warnings.h"
#include "config/settings.h"

#include <stdio.h>

typedef struct {
    FILE *file;
    int depth;
    bool after_value;
} Json;

/* A name is NULL at the top and inside an array. The value at the top is an object, and opening it
 * writes its first member, "version". */
void json_open(Json *json, const char *name, char bracket);
void json_close(Json *json, char bracket);

/* A number that is not finite becomes null. */
void json_number(Json *json, const char *name, double value);
void json_integer(Json *json, const char *name, long long value);
void json_string(Json *json, const char *name, const char *text);
void json_bool(Json *json, const char *name, bool value);

/* The array "warnings". */
void json_warnings(Json *json, const Warnings *warnings);

/* An object with the shape of a preset, so that it can be loaded as one. */
void json_settings(Json *json, const char *name, const Settings *settings);
