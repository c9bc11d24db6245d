/* What there is to choose from: --list for people, --complete for shells. */
#include "cli/command.h"
#include "config/theme.h"

static void print_entry(const Shelf *shelf, const char *name)
{
    Preset preset = {.checks = NULL};
    Theme theme;
    Error error;
    const char *text = error.text;
    if (shelf == &preset_shelf && preset_load(&preset, name, SEARCH_NAMES, &error))
        text = preset.settings.title;
    else if (shelf == &theme_shelf && theme_load(&theme, name, NULL, &error))
        text = theme.description;
    printf("  %-16s %s\n", name, text);
    preset_free(&preset);
}

static bool print_shelf(const Shelf *shelf, bool described, Error *error)
{
    Listing listing;
    const bool listed = catalog_list(shelf, &listing, error);
    for (size_t i = 0; listed && i < listing.count; i++) {
        if (described)
            print_entry(shelf, listing.names[i]);
        else
            puts(listing.names[i]);
    }
    listing_free(&listing);
    return listed;
}

bool mode_list(Error *error)
{
    puts("Presets:");
    if (!print_shelf(&preset_shelf, true, error))
        return false;
    puts("\nThemes:");
    return print_shelf(&theme_shelf, true, error);
}

static bool print_words(const char *const *words)
{
    for (; words && *words; words++)
        puts(*words);
    return true;
}

bool mode_complete(const char *what, Error *error)
{
    if (word_equal(what, "options")) {
        for (int id = OPTION_FIRST; id < OPTION_END; id++)
            puts(option_table[id].name);
        return true;
    }
    if (word_equal(what, "presets"))
        return print_shelf(&preset_shelf, false, error);
    if (word_equal(what, "settings"))
        return print_words(setting_keys().key);
    if (word_equal(what, "simd"))
        return print_words(simd_names);

    const int id = words_find(setting_keys().key, what);
    if (id < 0)
        return REJECT(error, NULL,
                      "--complete takes options, presets, settings, simd or a setting");
    if (id == SETTING_VIEW_THEME)
        return print_shelf(&theme_shelf, false, error);
    return print_words(setting_table[id].choices);
}
