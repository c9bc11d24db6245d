#include "cli/json.h"

#include "config/preset.h"

#include <stdlib.h>
#include <string.h>

static void begin_value(Json *json, const char *name)
{
    if (json->after_value)
        fputs(", ", json->file);
    if (name)
        fprintf(json->file, "\"%s\": ", name);
    json->after_value = true;
}

void json_open(Json *json, const char *name, char bracket)
{
    begin_value(json, name);
    fputc(bracket, json->file);
    json->after_value = false;
}

void json_close(Json *json, char bracket)
{
    fputc(bracket, json->file);
    json->after_value = true;
}

void json_number(Json *json, const char *name, double value)
{
    begin_value(json, name);
    fputs(isfinite(value) ? number_portable(value, true).text : "null", json->file);
}

void json_integer(Json *json, const char *name, long long value)
{
    begin_value(json, name);
    fprintf(json->file, "%lld", value);
}

void json_string(Json *json, const char *name, const char *text)
{
    begin_value(json, name);
    write_quoted(json->file, text);
}

void json_bool(Json *json, const char *name, bool value)
{
    begin_value(json, name);
    fputs(value ? "true" : "false", json->file);
}

void json_settings(Json *json, const char *name, const Settings *settings)
{
    char section[32] = "";
    json_open(json, name, '{');
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        if (!settings_uses(settings, id))
            continue;
        const char *key = setting_table[id].key;
        const char *dot = strchr(key, '.');
        if (dot && !(*section && word_starts_with(key, section))) {
            if (*section)
                json_close(json, '}');
            text_format(section, sizeof section, "%.*s", (int)(dot - key), key);
            json_open(json, section, '{');
        }
        const SettingText value = settings_get(settings, id);
        const char *member = dot ? dot + 1 : key;
        if (!value.is_number)
            json_string(json, member, value.text);
        else if (setting_table[id].range.whole)
            json_integer(json, member, strtol(value.text, NULL, 10));
        else
            json_number(json, member, strtod(value.text, NULL));
    }
    json_close(json, '}'); /* the last setting is in a section, which is still open */
    json_close(json, '}');
}

Json json_begin(FILE *file, const Settings *settings)
{
    Json json = {.file = file};
    json_open(&json, NULL, '{');
    json_string(&json, "version", PACKAGE_VERSION);
    if (settings)
        json_settings(&json, "settings", settings);
    return json;
}

void json_finish(Json *json, const Warnings *warnings)
{
    if (warnings) {
        json_open(json, "warnings", '[');
        for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
            if (*warnings->text[kind])
                json_string(json, NULL, warnings->text[kind]);
        json_close(json, ']');
    }
    fputs("}\n", json->file);
}
