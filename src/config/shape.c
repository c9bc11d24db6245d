#include "config/shape.h"

#include "base/words.h"
#include "config/yaml_mistakes.h"

#include <string.h>

bool shape_require(const Document *document, const Node *node, NodeKind kind, const char *what,
                   Error *error)
{
    static const char *const kinds[] = {"nothing", "a single value", "a list",
                                        "\"key: value\" pairs"};
    if (node->kind == kind || (node->kind == NODE_EMPTY && kind != NODE_SCALAR))
        return true;
    if (yaml_mistake_on_line(document, node->line, error))
        return false;
    const Place place = document_place(document, node);
    return REJECT(error, &place, "%s takes %s, but has %s", what, kinds[kind], kinds[node->kind]);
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

bool shape_check_key(const Document *document, const Node *mapping, const Node *key, Error *error)
{
    const Place place = document_place(document, key);
    if (key->kind != NODE_SCALAR)
        return REJECT(error, &place, "a key must be a name");
    /* In braces, YAML splits "{cfl: 0,5}" at the comma and takes "{n:50}" for one word. */
    const Node *value = key->next;
    const Node *next = value->next;
    const bool bare = next && next->kind == NODE_SCALAR && next->next->kind == NODE_EMPTY;
    if (bare && value->kind == NODE_SCALAR && !value->quoted && value->line == next->line &&
        is_split_text(value->text, next->text)) {
        const Place start = document_place(document, value);
        return REJECT(error, &start,
                      "in braces a comma ends the value, so that of %.40s needs quotes", key->text);
    }
    if (bare && strspn(next->text, DIGITS) > 0) {
        const Place stray = document_place(document, next);
        return REJECT(error, &stray, "a stray \"%.20s\"; write a decimal point, not a comma",
                      next->text);
    }
    if (strchr(key->text, ':'))
        return REJECT(error, &place, "a space must follow the colon in \"%.40s\"", key->text);
    for (const Node *earlier = mapping->child; earlier != key; earlier = earlier->next->next)
        if (word_equal(earlier->text, key->text))
            return REJECT(error, &place, "duplicate key \"%.40s\", first given on line %d",
                          key->text, earlier->line);
    return true;
}

int shape_find_key(const Document *document, const Node *mapping, const Node *key,
                   const char *const *names, Error *error)
{
    if (!shape_check_key(document, mapping, key, error))
        return -1;
    const int found = words_find(names, key->text);
    if (found < 0) {
        const Place place = document_place(document, key);
        error_set(error, STATUS_BAD_INPUT, &place, "unknown key \"%.40s\"; %s", key->text,
                  words_advise(names, key->text).text);
    }
    return found;
}

Place shape_text_place(const Document *document, const Node *scalar)
{
    return place_in(document->source, scalar->line, scalar->column + scalar->quoted);
}
