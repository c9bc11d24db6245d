#include "ui/controls/completion.h"

#include "config/catalog.h"

#include <string.h>

/* Completes the text from `start` on. Returns how many words fit, and lists them. */
static int complete_word(Line *line, size_t start, const char *const *words, char *list,
                         size_t size)
{
    const char *first = NULL;
    size_t shared = 0;
    int matches = 0;
    list[0] = '\0';
    for (; *words; words++) {
        if (!word_starts_with(*words, line->text + start))
            continue;
        if (matches++ == 0) {
            first = *words;
            shared = strlen(first);
        }
        while (strncmp(first, *words, shared) != 0)
            shared--;
        text_append(list, size, "%s  ", *words);
    }
    if (first && shared >= strlen(line->text + start))
        text_format(line->text + start, sizeof line->text - start, "%.*s", (int)shared, first);
    return matches;
}

static void describe(const Settings *settings, SettingId id, char *hint, size_t size)
{
    const Setting *setting = &setting_table[id];
    text_format(hint, size, "%s, now %.60s", setting->summary, settings_get(settings, id).text);
    if (setting->kind == KIND_CHOICE)
        text_append(hint, size, ": %s", words_list(setting->choices).text);
    else if (setting->kind == KIND_INTEGER || setting->kind == KIND_REAL)
        text_append(hint, size, ": %s", range_describe(&setting->range).text);
}

static void complete_value(Line *line, size_t start, const Settings *settings, SettingId id,
                           char *hint, size_t size)
{
    const char *const *choices = setting_table[id].choices;
    Listing themes = {0};
    Error ignored;
    if (id == SETTING_VIEW_THEME && catalog_list(&theme_shelf, &themes, &ignored))
        choices = listing_words(&themes);
    if (!line->text[start] && (!choices || settings_get(settings, id).is_number))
        text_append(line->text, sizeof line->text, "%s", settings_get(settings, id).text);
    if (!choices || complete_word(line, start, choices, hint, size) < 2)
        describe(settings, id, hint, size);
    listing_free(&themes);
}

void complete_setting(Line *line, const Settings *settings, char *hint, size_t hint_size)
{
    const SettingKeys keys = setting_keys();
    const char *comma = strrchr(line->text, ',');
    size_t start = comma ? (size_t)(comma + 1 - line->text) : 0;
    start += strspn(line->text + start, " ");
    const char *equals = strchr(line->text + start, '=');

    if (equals) {
        char key[48];
        text_format(key, sizeof key, "%.*s", (int)(equals - (line->text + start)),
                    line->text + start);
        const int id = words_find(keys.key, text_trim(key));
        if (id >= 0)
            complete_value(line, (size_t)(equals + 1 - line->text), settings, (SettingId)id, hint,
                           hint_size);
    } else if (complete_word(line, start, keys.key, hint, hint_size) == 1) {
        const int id = words_find(keys.key, line->text + start);
        if (id >= 0)
            describe(settings, (SettingId)id, hint, hint_size);
        text_append(line->text, sizeof line->text, "=");
    }
    line->caret = strlen(line->text);
}
