#include "config/shape.h"

#include "base/words.h"

#include <string.h>

#define KEY_CHARACTERS LETTERS DIGITS "._-"

static const char *find_line(const char *text, int line)
{
    for (; text && line > 1; line--) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    return line == 1 ? text : NULL;
}

/* "#rrggbb" where a value should start. */
static const char *find_bare_colour(const char *line)
{
    char previous = '\0';
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (*at == '#' && previous && strchr(":-[,", previous) && strspn(at + 1, HEX_DIGITS) == 6)
            return at;
        if (*at != ' ')
            previous = *at;
    }
    return NULL;
}

static const char *find_mistake(const char *line, const char **cause)
{
    const char *start = line + strspn(line, " -");
    const size_t key_length = strspn(start, KEY_CHARACTERS);
    const char *after_key = start + key_length;
    if (*start == '\t') {
        *cause = "a tab; YAML is indented with spaces";
        return start;
    }
    if (strncmp(start, "```", 3) == 0) {
        *cause = "a Markdown fence; delete the lines with ```";
        return start;
    }
    if (key_length > 0 && *after_key == ':' && !strchr(" \t\n", after_key[1])) {
        *cause = "a space must follow the colon";
        return after_key;
    }
    if (key_length > 0 && after_key[strspn(after_key, " ")] == '=') {
        *cause = "in a file, write \"key: value\" and not \"key=value\"";
        return after_key;
    }
    *cause = "YAML reads an unquoted # as a comment; write the colour in quotes, as \"#rrggbb\"";
    return find_bare_colour(line);
}

bool shape_blame_line(const char *file_text, const char *source, int line, Error *error)
{
    const char *text = find_line(file_text, line);
    const char *cause = NULL;
    const char *mistake = text ? find_mistake(text, &cause) : NULL;
    if (!mistake)
        return false;
    const Place place = place_in(source, line, utf8_count(text, (size_t)(mistake - text)) + 1);
    error_set(error, STATUS_BAD_INPUT, &place, "%s", cause);
    return true;
}

bool shape_require(const Node *node, NodeKind kind, const char *what, Error *error)
{
    static const char *const kinds[] = {"nothing", "a single value", "a list",
                                        "\"key: value\" pairs"};
    if (node->kind == kind || (node->kind == NODE_EMPTY && kind != NODE_SCALAR))
        return true;
    if (shape_blame_line(node->file_text, node->place.source, node->place.line, error))
        return false;
    return REJECT(error, &node->place, "%s takes %s, but has %s", what, kinds[kind],
                  kinds[node->kind]);
}

/* Whether a value and the bare key after it look like two halves of one text. */
static bool is_split_text(const char *value, const char *rest)
{
    int open = 0;
    for (const char *at = value; *at; at++)
        open += (*at == '(') - (*at == ')');
    const bool assignments = strchr(value, '=') && strchr(rest, '=');
    const bool prose = strchr(rest, ' ') && !strpbrk(rest, "=:");
    return open > 0 || assignments || prose;
}

bool shape_check_key(const Node *mapping, const Node *key, Error *error)
{
    if (key->kind != NODE_SCALAR)
        return REJECT(error, &key->place, "a key must be a name");
    /* In braces, YAML splits "{cfl: 0,5}" at the comma and takes "{n:50}" for one word. */
    const Node *value = key->next;
    const Node *next = value->next;
    const bool bare = next && next->kind == NODE_SCALAR && next->next->kind == NODE_EMPTY;
    if (bare && value->kind == NODE_SCALAR && !value->quoted &&
        value->place.line == next->place.line && is_split_text(value->text, next->text))
        return REJECT(error, &value->place,
                      "in braces a comma ends the value, so that of %.40s needs quotes", key->text);
    if (bare && strspn(next->text, DIGITS) > 0)
        return REJECT(error, &next->place, "a stray \"%.20s\"; write a decimal point, not a comma",
                      next->text);
    if (strchr(key->text, ':'))
        return REJECT(error, &key->place, "a space must follow the colon in \"%.40s\"", key->text);
    for (const Node *earlier = mapping->child; earlier != key; earlier = earlier->next->next)
        if (word_equal(earlier->text, key->text))
            return REJECT(error, &key->place, "duplicate key \"%.40s\", first given on line %d",
                          key->text, earlier->place.line);
    return true;
}

int shape_find_key(const Node *mapping, const Node *key, const char *const *names, Error *error)
{
    if (!shape_check_key(mapping, key, error))
        return -1;
    const int found = words_find(names, key->text);
    if (found < 0)
        error_set(error, STATUS_BAD_INPUT, &key->place, "unknown key \"%.40s\"; %s", key->text,
                  words_advise(names, key->text).text);
    return found;
}

Place shape_text_place(const Node *scalar)
{
    return place_shifted(&scalar->place, scalar->quoted);
}
