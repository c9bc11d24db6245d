#include "ui/state/preset_list.h"

#include "base/array.h"
#include "config/preset.h"

#include <stdlib.h>
#include <string.h>

/* A group runs from its first preset to the next group, in the order of presets/sources.am. */
static const struct {
    const char *first;
    const char *name;
} groups[] = {
    {"bump", "Waves"},
    {"regularity", "Smoothness at null infinity"},
    {"exact", "The paper's numerics"},
};

static void describe(PresetEntry *entry)
{
    Preset preset;
    Error error;
    const bool loaded = preset_load(&preset, entry->name, SEARCH_NAMES, &error);
    text_copy(entry->title, sizeof entry->title, loaded ? preset.settings.title : "Unreadable");
    text_copy(entry->description, sizeof entry->description,
              loaded ? preset.settings.description : error.text);
    preset_free(&preset);
}

bool preset_list_read(PresetList *list, Error *error)
{
    const int selected = list->selected;
    preset_list_free(list);
    if (!catalog_list(&preset_shelf, &list->listing, error))
        return false;
    list->entries = calloc(list->listing.count, sizeof *list->entries);
    if (!list->entries)
        return OUT_OF_MEMORY(error);

    const ShippedFile *shipped = preset_shelf.shipped; /* the listing starts with these */
    const char *group = NULL;
    for (size_t i = 0; i < list->listing.count; i++) {
        const char *name = list->listing.names[i];
        for (size_t g = 0; g < COUNT_OF(groups); g++)
            group = strcmp(name, groups[g].first) == 0 ? groups[g].name : group;
        list->entries[i].name = name;
        list->entries[i].group = shipped->name ? group : "Your own";
        shipped += shipped->name != NULL;
        describe(&list->entries[i]);
    }
    list->selected = min_int(selected, (int)list->listing.count - 1);
    return true;
}

void preset_list_free(PresetList *list)
{
    listing_free(&list->listing);
    free(list->entries);
    *list = (PresetList){0};
}

static bool contains(const char *text, const char *part)
{
    while (*text && !word_starts_with(text, part))
        text++;
    return *text || !*part;
}

bool preset_list_shows(const PresetList *list, int entry)
{
    if (entry < 0 || entry >= (int)list->listing.count)
        return false;
    const PresetEntry *preset = &list->entries[entry];
    return contains(preset->name, list->search) || contains(preset->title, list->search) ||
           contains(preset->description, list->search);
}

void preset_list_select(PresetList *list, int entry, int direction)
{
    while (entry >= 0 && entry < (int)list->listing.count && !preset_list_shows(list, entry))
        entry += direction;
    if (preset_list_shows(list, entry))
        list->selected = entry;
}

void preset_list_select_match(PresetList *list)
{
    int entry = 0;
    while (entry < (int)list->listing.count && !contains(list->entries[entry].name, list->search))
        entry++;
    preset_list_select(list, entry < (int)list->listing.count ? entry : 0, 1);
}
