#include "ui/controls/handlers.h"

#include <string.h>

/* Completes the text from `start` on. Returns how many words fit, and lists them. */
static int complete_word(Line *line, size_t start, const char *const *words, Advice *list)
{
    const char *first = NULL;
    size_t shared = 0;
    int matches = 0;
    for (; *words; words++) {
        if (!word_starts_with(*words, line->text + start))
            continue;
        if (matches++ == 0) {
            first = *words;
            shared = strlen(first);
        }
        while (strncmp(first, *words, shared) != 0)
            shared--;
        advice_append(list, "%s  ", *words);
    }
    if (first && shared >= strlen(line->text + start))
        text_format(line->text + start, sizeof line->text - start, "%.*s", (int)shared, first);
    return matches;
}

static Advice describe(const Settings *settings, SettingId id)
{
    const Setting *setting = &setting_table[id];
    Advice hint = advice_format("%s, now %.60s", setting->summary, settings_get(settings, id).text);
    if (setting->kind == KIND_CHOICE)
        advice_append(&hint, ": %s", words_list(setting->choices).text);
    else if (!setting_is_text(setting))
        advice_append(&hint, ": %s", range_describe(&setting->range).text);
    return hint;
}

static Advice complete_value(Line *line, size_t start, const Settings *settings, SettingId id)
{
    const char *const *choices = setting_table[id].choices;
    Listing themes = {0};
    Error ignored;
    if (id == SETTING_VIEW_THEME && catalog_list(&theme_shelf, &themes, &ignored))
        choices = listing_words(&themes);
    if (!line->text[start] && (!choices || settings_get(settings, id).is_number))
        text_append(line->text, sizeof line->text, "%s", settings_get(settings, id).text);
    Advice hint = {""};
    if (!choices || complete_word(line, start, choices, &hint) < 2)
        hint = describe(settings, id);
    listing_free(&themes);
    return hint;
}

Advice complete_setting(Line *line, const Settings *settings)
{
    const SettingKeys keys = setting_keys();
    const char *comma = strrchr(line->text, ',');
    size_t start = comma ? (size_t)(comma + 1 - line->text) : 0;
    start += strspn(line->text + start, " ");
    const size_t length = strcspn(line->text + start, "=");

    Advice hint = {""};
    if (line->text[start + length]) {
        Advice key = advice_format("%.*s", (int)length, line->text + start);
        const int id = words_find(keys.key, text_trim(key.text));
        if (id >= 0)
            hint = complete_value(line, start + length + 1, settings, (SettingId)id);
    } else if (complete_word(line, start, keys.key, &hint) == 1) {
        const int id = words_find(keys.key, line->text + start);
        if (id >= 0)
            hint = describe(settings, (SettingId)id);
        text_append(line->text, sizeof line->text, "=");
    }
    line->caret = strlen(line->text);
    return hint;
}
