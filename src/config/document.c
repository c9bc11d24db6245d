#include "config/document.h"

#include "base/encoding.h"
#include "base/path.h"
#include "base/words.h"
#include "config/shape.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

enum { MOST_BYTES = 1 << 20, MOST_LEVELS = 16, MOST_NODES = 20000, MOST_ALIASES = 1000 };

typedef struct {
    Document *document;
    Node *open[MOST_LEVELS]; /* the lists and mappings that have begun and not ended */
    int depth;
    Node **link; /* where the next child of the innermost one goes */
    int nodes;
    int aliases;
    Place place; /* of the present event */
    Error *error;
} Builder;

/* A copy of `model` that belongs to the document but is not yet in its tree. NULL on failure. */
static Node *new_node(Builder *builder, Node model, size_t string_bytes)
{
    if (++builder->nodes > MOST_NODES) {
        (void)REJECT(builder->error, &builder->place, "the file has more than %d keys and values",
                     MOST_NODES);
        return NULL;
    }
    Node *node = allocate_zeroed(sizeof *node + string_bytes, builder->error);
    if (!node)
        return NULL;
    *node = model;
    node->anchor = "";
    node->next = NULL;
    node->older = builder->document->newest;
    return builder->document->newest = node;
}

/* Adds a node to the tree, at the present place. `text` and `anchor` may be NULL. */
static bool add_node(Builder *builder, Node model, const char *text, const yaml_char_t *anchor)
{
    Document *document = builder->document;
    const size_t text_size = text ? strlen(text) + 1 : 0;
    const size_t anchor_size = anchor ? strlen((const char *)anchor) + 1 : 0;
    Node *node = new_node(builder, model, text_size + anchor_size);
    if (!node)
        return false;
    node->place = builder->place;
    node->file_text = document->text;
    if (text)
        node->text = memcpy(node->strings, text, text_size);
    if (anchor)
        node->anchor = memcpy(node->strings + text_size, anchor, anchor_size);

    if (builder->depth > 0) {
        *builder->link = node;
        builder->link = &node->next;
    } else if (node->kind != NODE_EMPTY) {
        if (document->root)
            return REJECT(builder->error, &builder->place,
                          "a second document starts here; keep one in each file");
        document->root = node;
    }
    return true;
}

static bool open_level(Builder *builder, NodeKind kind, const yaml_char_t *anchor)
{
    if (builder->depth == MOST_LEVELS)
        return REJECT(builder->error, &builder->place, "the nesting is more than %d deep",
                      MOST_LEVELS);
    if (!add_node(builder, (Node){.kind = kind}, NULL, anchor))
        return false;
    builder->open[builder->depth++] = builder->document->newest;
    builder->link = &builder->document->newest->child;
    return true;
}

static bool add_scalar(Builder *builder, const yaml_event_t *event)
{
    const char *text = (const char *)event->data.scalar.value;
    const yaml_scalar_style_t style = event->data.scalar.style;
    if (strlen(text) != event->data.scalar.length)
        return REJECT(builder->error, &builder->place, "this text holds a NUL character");
    const bool empty = style == YAML_PLAIN_SCALAR_STYLE &&
                       (!*text || strcmp(text, "~") == 0 || word_equal(text, "null"));
    const bool quoted =
        style == YAML_SINGLE_QUOTED_SCALAR_STYLE || style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    return add_node(builder, (Node){.kind = empty ? NODE_EMPTY : NODE_SCALAR, .quoted = quoted},
                    text, event->data.scalar.anchor);
}

static bool add_alias(Builder *builder, const char *name)
{
    if (++builder->aliases > MOST_ALIASES)
        return REJECT(builder->error, &builder->place, "the file has more than %d aliases",
                      MOST_ALIASES);
    const Node *target = builder->document->newest;
    while (target && strcmp(target->anchor, name) != 0)
        target = target->older;
    if (!target)
        return REJECT(builder->error, &builder->place, "the alias *%.40s has no anchor before it",
                      name);
    for (int i = 0; i < builder->depth; i++)
        if (builder->open[i] == target)
            return REJECT(builder->error, &builder->place, "the alias *%.40s contains itself",
                          name);
    return add_node(builder, (Node){target->kind, .text = target->text, .child = target->child},
                    NULL, NULL);
}

/* The link to the key of this name, or else the link that ends the mapping. In quotes, << is no
 * merge key, and is left to be refused as an unknown one. */
static Node **find_link(Node *mapping, const char *name)
{
    Node **link = &mapping->child;
    while (*link && !(name && (*link)->text && word_equal((*link)->text, name) &&
                      !((*link)->quoted && word_equal(name, "<<"))))
        link = &(*link)->next->next;
    return link;
}

static bool merge_from(Builder *builder, Node *mapping, Node *source)
{
    if (source->kind != NODE_MAPPING)
        return REJECT(builder->error, &source->place,
                      "the merge key << takes \"key: value\" pairs, as in <<: *name");
    for (const Node *key = source->child; key; key = key->next->next) {
        Node *value = new_node(builder, *key->next, 0);
        Node *pair = value ? new_node(builder, *key, 0) : NULL;
        if (!pair)
            return false;
        const Node *first = *find_link(source, key->text);
        if (first && first != key)
            return REJECT(builder->error, &key->place,
                          "duplicate key \"%.40s\", first given on line %d", key->text,
                          first->place.line);
        pair->next = value;
        pair->merged_from = key->merged_from ? key->merged_from : source;
        Node **link = find_link(mapping, key->text);
        if (!*link)
            *link = pair;
    }
    return true;
}

/* Replaces "<<: *a" or "<<: [*a, *b]" with those of their pairs that the mapping lacks. */
static bool merge(Builder *builder, Node *mapping)
{
    Node **link = find_link(mapping, "<<");
    if (!*link)
        return true;
    Node *value = (*link)->next;
    *link = value->next;
    const Node *again = *find_link(mapping, "<<");
    if (again)
        return REJECT(builder->error, &again->place, "a second merge key; write <<: [*a, *b]");
    if (value->kind != NODE_LIST)
        return merge_from(builder, mapping, value);
    for (Node *item = value->child; item; item = item->next)
        if (!merge_from(builder, mapping, item))
            return false;
    return true;
}

static bool close_level(Builder *builder)
{
    assert(builder->depth > 0); /* libyaml ends only what it has begun */
    Node *node = builder->open[--builder->depth];
    builder->link = &node->next;
    return node->kind == NODE_LIST || merge(builder, node);
}

static bool take_event(Builder *builder, const yaml_event_t *event)
{
    builder->place.line = (int)event->start_mark.line + 1;
    builder->place.column = (int)event->start_mark.column + 1;
    switch (event->type) {
    case YAML_SCALAR_EVENT: return add_scalar(builder, event);
    case YAML_ALIAS_EVENT: return add_alias(builder, (const char *)event->data.alias.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_level(builder, NODE_MAPPING, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_START_EVENT:
        return open_level(builder, NODE_LIST, event->data.sequence_start.anchor);
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT: return close_level(builder);
    default: return true;
    }
}

static bool explain_syntax(const char *text, const char *source, const yaml_parser_t *parser,
                           Error *error)
{
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return OUT_OF_MEMORY(error);
    const int line = (int)parser->problem_mark.line + 1;
    const int opened = parser->context ? (int)parser->context_mark.line + 1 : line - 1;
    const int suspects[] = {line, opened, line - 1};
    for (int i = 0; i < 3; i++)
        if (shape_blame_line(text, source, suspects[i], error))
            return false;

    const Place place = place_in(source, line, (int)parser->problem_mark.column + 1);
    if (parser->context)
        return REJECT(error, &place, "%s %s from line %d", parser->problem, parser->context,
                      opened);
    return REJECT(error, &place, "%s; check the indentation, and quote text that holds \": \"",
                  parser->problem);
}

bool document_parse(Document *document, const unsigned char *bytes, size_t size, const char *source,
                    Error *error)
{
    *document = (Document){0};
    Builder builder = {.document = document, .place = place_in(source, 1, 1), .error = error};
    if (size > MOST_BYTES)
        return REJECT(error, &builder.place, "the file is larger than the limit of 1 MiB");
    document->text = decode_text(bytes, size, source, error);
    if (!document->text)
        return false;
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return OUT_OF_MEMORY(error);

    yaml_parser_set_input_string(&parser, (const unsigned char *)document->text,
                                 strlen(document->text));
    bool good = true;
    for (bool ended = false; good && !ended;) {
        yaml_event_t event;
        good = yaml_parser_parse(&parser, &event)
                   ? take_event(&builder, &event)
                   : explain_syntax(document->text, source, &parser, error);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return good;
}

bool document_read(Document *document, FILE *file, const char *source, Error *error)
{
    *document = (Document){0};
    unsigned char *bytes = malloc(MOST_BYTES + 1);
    if (!bytes)
        return OUT_OF_MEMORY(error);
    const size_t size = fread(bytes, 1, MOST_BYTES + 1, file);
    const bool good = ferror(file)
                          ? REJECT(error, NULL, "cannot read %s: %s", source, strerror(errno))
                          : document_parse(document, bytes, size, source, error);
    free(bytes);
    path_make_absolute(document->path, sizeof document->path,
                       file == stdin ? STANDARD_INPUT : source, "");
    if (good && !document->root) /* a sign that the command that was to write it has failed */
        return REJECT(error, NULL, "%s %s; for the defaults, give {}",
                      file == stdin ? "standard input" : source,
                      size > 0 ? "holds no settings" : "is empty");
    return good;
}

void document_free(Document *document)
{
    while (document->newest) {
        Node *older = document->newest->older;
        free(document->newest);
        document->newest = older;
    }
    free(document->text);
}
