#include "config/theme.h"

#include "config/scalar.h"
#include "config/shape.h"

#include <stdlib.h>
#include <string.h>

enum { KEY_BACKGROUND = ROLE_COUNT, KEY_HEAT, KEY_DESCRIPTION, KEY_COUNT };

const char *const theme_keys[KEY_COUNT + 1] = {
    "text", "muted", "faint", "accent", "warning",    "ingoing", "outgoing",    "infinity", "phi0",
    "phi1", "phi2",  "phi3",  "phi4",   "background", "heat",    "description", NULL};

static bool read_colour(Colour *colour, const Node *node, const char *name, Error *error)
{
    static const char *const names[] = {"default", "black",   "red",  "green", "yellow",
                                        "blue",    "magenta", "cyan", "white", NULL};
    static const NumberRange indices = {0, 255, true, NULL};
    if (!shape_require(node, NODE_SCALAR, name, error))
        return false;
    const Place place = shape_text_place(node);
    char copy[64];
    text_copy(copy, sizeof copy, node->text);
    const char *text = text_trim(copy);
    const int named = words_find(names, text);
    double index = 0;
    if (named >= 0)
        *colour = (Colour){named == 0 ? COLOUR_DEFAULT : COLOUR_INDEX, named - 1};
    else if (*text == '#' && strlen(text) == 7 && strspn(text + 1, HEX_DIGITS) == 6)
        *colour = (Colour){COLOUR_RGB, (int)strtol(text + 1, NULL, 16)};
    else if (scalar_number(text, &indices, name, &place, &index, error))
        *colour = (Colour){COLOUR_INDEX, (int)index};
    else
        return REJECT(error, &place,
                      "%s: \"%.40s\" is no colour; %s, \"#rrggbb\" or a number from 0 to 255", name,
                      text, words_advise(names, text).text);
    return true;
}

static bool read_heat(Palette *palette, const Node *list, Error *error)
{
    if (!shape_require(list, NODE_LIST, "heat", error))
        return false;
    palette->heat_count = 0;
    for (const Node *item = list->child; item; item = item->next) {
        if (palette->heat_count == HEAT_STOPS)
            return REJECT(error, &list->place, "heat has more than %d colours", HEAT_STOPS);
        Colour *colour = &palette->heat[palette->heat_count++];
        if (!read_colour(colour, item, "heat", error))
            return false;
        if (colour->kind == COLOUR_DEFAULT)
            return REJECT(error, &list->place, "heat colours are blended, so none can be default");
    }
    return palette->heat_count != 1 ||
           REJECT(error, &list->place, "heat takes two colours or more, or [] for none");
}

static bool read_entry(Theme *theme, int key, const Node *value, Error *error)
{
    const char *name = theme_keys[key];
    Palette *palette = &theme->palette;
    if (key == KEY_HEAT)
        return read_heat(palette, value, error);
    if (key != KEY_DESCRIPTION)
        return read_colour(key == KEY_BACKGROUND ? &palette->background : &palette->role[key],
                           value, name, error);

    if (value->kind == NODE_EMPTY)
        return true;
    if (!shape_require(value, NODE_SCALAR, name, error) ||
        !scalar_text(value->text, theme->description, sizeof theme->description, name,
                     &value->place, error))
        return false;
    text_make_plain(theme->description, false);
    return true;
}

bool theme_read(Theme *theme, const Document *document, Error *error)
{
    const Node *root = document->root;
    theme->description[0] = '\0';
    if (!root)
        return true;
    if (!shape_require(root, NODE_MAPPING, "a theme", error))
        return false;
    for (const Node *key = root->child; key; key = key->next->next) {
        const int found = shape_find_key(root, key, theme_keys, error);
        if (found < 0 || !read_entry(theme, found, key->next, error))
            return false;
    }
    return true;
}

static bool read_named(Theme *theme, const char *name, Search search, const Place *place,
                       Error *error)
{
    Document document;
    const bool loaded = catalog_open(&theme_shelf, name, search, place, &document, error) &&
                        theme_read(theme, &document, error);
    document_free(&document);
    return loaded;
}

bool theme_load(Theme *theme, const char *name, const Place *place, Error *error)
{
    *theme = (Theme){0};
    return read_named(theme, "auto", SEARCH_SHIPPED, place, error) &&
           read_named(theme, name, SEARCH_NAMES, place, error);
}
