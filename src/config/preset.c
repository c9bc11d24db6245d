#include "config/preset.h"

#include "config/shape.h"

#include <stdlib.h>
#include <string.h>

/* The keys that gave a setting. It can be given twice without a duplicate in any one mapping: in
 * its section, and with a dot. `top` is the key at the top level; with a dot, that is its own. */
typedef struct {
    const Node *top;
    const Node *own;
} Given;

static bool read_setting(Settings *settings, Given given[SETTING_COUNT], const char *name,
                         Given keys, Error *error)
{
    const Node *key = keys.own;
    const int id = setting_find(name, &key->place, error);
    if (id < 0)
        return false;
    const Given first = given[id];
    /* Keys that a merge key brought come last in their mapping, and give way to the others. */
    if (first.top) {
        if (first.top->merged_from != keys.top->merged_from ||
            (key != keys.top && key->merged_from))
            return true;
        if (first.own == first.top || !first.own->merged_from)
            return REJECT(error, &key->place, "duplicate key \"%s\", first given on line %d", name,
                          first.own->place.line);
    }
    given[id] = keys;
    if (given[SETTING_DATA_FILE].top && given[SETTING_DATA_STRAIN].top)
        return REJECT(error, &key->place,
                      "data.file and data.strain both give the strain; keep one");
    const Node *value = key->next;
    if (value->kind == NODE_EMPTY && !*setting_table[id].initial)
        return true;
    const Place place = shape_text_place(value);
    return shape_require(value, NODE_SCALAR, name, error) &&
           settings_set(settings, (SettingId)id, value->text, &place, error);
}

static bool read_section(Settings *settings, Given given[SETTING_COUNT], const Node *section_key,
                         Error *error)
{
    const Node *section = section_key->next;
    if (!shape_require(section, NODE_MAPPING, section_key->text, error))
        return false;
    for (const Node *key = section->child; key; key = key->next->next) {
        if (!shape_check_key(section, key, error))
            return false;
        const Advice name = advice_format("%s.%s", section_key->text, key->text);
        if (!read_setting(settings, given, name.text, (Given){section_key, key}, error))
            return false;
    }
    return true;
}

static bool read_checks(Preset *preset, const Node *list, Error *error)
{
    if (!shape_require(list, NODE_LIST, "expect", error))
        return false;
    size_t count = 0;
    for (const Node *item = list->child; item; item = item->next)
        if (++count > MOST_CHECKS)
            return REJECT(error, &item->place, "expect has more than %d checks", MOST_CHECKS);
    preset->checks = calloc(count + 1, sizeof *preset->checks);
    if (!preset->checks)
        return OUT_OF_MEMORY(error);
    for (const Node *item = list->child; item; item = item->next)
        if (!check_read(&preset->checks[preset->check_count++], item, error))
            return false;
    return true;
}

static bool read_entry(Preset *preset, Given given[SETTING_COUNT], const Node *key, Error *error)
{
    static const char *const blocks[] = {"expect", "data",   "boundary", "grid",
                                         "time",   "metric", "view",     NULL};
    const int block = words_find(blocks, key->text);
    if (block == 0)
        return read_checks(preset, key->next, error);
    if (block > 0)
        return read_section(&preset->settings, given, key, error);
    const char *nearest = words_nearest(blocks, key->text);
    if (nearest && key->next->child)
        return REJECT(error, &key->place, "unknown key \"%.40s\"; did you mean %s?", key->text,
                      nearest);
    return read_setting(&preset->settings, given, key->text, (Given){key, key}, error);
}

bool preset_read(Preset *preset, const Document *document, Error *error)
{
    preset->checks = NULL;
    preset->check_count = 0;
    settings_init(&preset->settings);
    text_copy(preset->settings.preset_file, sizeof preset->settings.preset_file, document->path);
    const Node *root = document->root;
    if (!root)
        return true;
    if (!shape_require(root, NODE_MAPPING, "a preset", error))
        return false;
    Given given[SETTING_COUNT] = {{NULL, NULL}};
    preset->settings.reading_preset = strcmp(document->path, STANDARD_INPUT) != 0;
    for (const Node *key = root->child; key; key = key->next->next)
        if (!shape_check_key(root, key, error) || !read_entry(preset, given, key, error))
            return false;
    preset->settings.reading_preset = false;
    preset->settings.preset_serial = preset->settings.serial;
    preset->settings.preset_problem = preset->settings.problem;
    return true;
}

bool preset_load(Preset *preset, const char *name, Search search, Error *error)
{
    preset->checks = NULL;
    Document document;
    const bool loaded = catalog_open(&preset_shelf, name, search, NULL, &document, error) &&
                        preset_read(preset, &document, error);
    document_free(&document);
    return loaded;
}

void preset_free(Preset *preset)
{
    free(preset->checks);
    preset->checks = NULL;
}
