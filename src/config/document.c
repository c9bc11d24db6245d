#include "config/document.h"

#include "base/array.h"
#include "base/encoding.h"
#include "base/path.h"
#include "base/words.h"
#include "config/yaml_mistakes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

typedef struct {
    Node *node;
    Node *last_child;
} Level;

typedef struct {
    Document *document;
    Level open[DOCUMENT_MAX_DEPTH];
    size_t capacity; /* of the document, in nodes */
    int depth;
    int aliases;
    Place place; /* of the present event */
    Error *error;
} Builder;

Place document_place(const Document *document, const Node *node)
{
    return place_in(document->source, node->line, node->column);
}

static bool copy_string(char **copy, const yaml_char_t *text, Error *error)
{
    *copy = text ? strdup((const char *)text) : NULL;
    return !text || *copy || OUT_OF_MEMORY(error);
}

static bool has_room(const Builder *builder, size_t nodes)
{
    return builder->document->count + nodes <= builder->capacity ||
           REJECT(builder->error, &builder->place, "the file has more than %d keys and values",
                  DOCUMENT_MAX_NODES);
}

static bool add_node(Builder *builder, NodeKind kind, const yaml_char_t *anchor, Node **added)
{
    Document *document = builder->document;
    if (!has_room(builder, 1))
        return false;
    Node *node = *added = &document->nodes[document->count++];
    *node = (Node){.kind = kind, .line = builder->place.line, .column = builder->place.column};

    if (builder->depth > 0) {
        Level *parent = &builder->open[builder->depth - 1];
        *(parent->last_child ? &parent->last_child->next : &parent->node->child) = node;
        parent->last_child = node;
    } else if (kind != NODE_EMPTY) {
        if (document->root)
            return REJECT(builder->error, &builder->place,
                          "a second document starts here; keep one in each file");
        document->root = node;
    }
    return copy_string(&node->anchor, anchor, builder->error);
}

static bool open_level(Builder *builder, NodeKind kind, const yaml_char_t *anchor)
{
    if (builder->depth == DOCUMENT_MAX_DEPTH)
        return REJECT(builder->error, &builder->place, "the nesting is more than %d deep",
                      DOCUMENT_MAX_DEPTH);
    Node *node = NULL;
    if (!add_node(builder, kind, anchor, &node))
        return false;
    builder->open[builder->depth++] = (Level){node, NULL};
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
    Node *node = NULL;
    if (!add_node(builder, empty ? NODE_EMPTY : NODE_SCALAR, event->data.scalar.anchor, &node))
        return false;
    node->quoted =
        style == YAML_SINGLE_QUOTED_SCALAR_STYLE || style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    return copy_string(&node->text, event->data.scalar.value, builder->error);
}

static bool add_alias(Builder *builder, const char *name)
{
    if (++builder->aliases > DOCUMENT_MAX_ALIASES)
        return REJECT(builder->error, &builder->place, "the file has more than %d aliases",
                      DOCUMENT_MAX_ALIASES);
    const Document *document = builder->document;
    const Node *target = NULL;
    for (size_t i = 0; i < document->count; i++)
        if (document->nodes[i].anchor && strcmp(document->nodes[i].anchor, name) == 0)
            target = &document->nodes[i];
    if (!target)
        return REJECT(builder->error, &builder->place, "the alias *%.40s has no anchor before it",
                      name);
    for (int i = 0; i < builder->depth; i++)
        if (builder->open[i].node == target)
            return REJECT(builder->error, &builder->place, "the alias *%.40s contains itself",
                          name);

    Node *node = NULL;
    if (!add_node(builder, target->kind, NULL, &node))
        return false;
    node->is_alias = true;
    node->text = target->text;
    node->child = target->child;
    return true;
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

static Node *borrow(Document *document, const Node *node, Node *next)
{
    Node *copy = &document->nodes[document->count++];
    *copy = *node;
    copy->is_alias = true;
    copy->anchor = NULL;
    copy->next = next;
    return copy;
}

static bool merge_from(Builder *builder, Node *mapping, Node *source)
{
    Document *document = builder->document;
    if (source->kind != NODE_MAPPING) {
        const Place place = document_place(document, source);
        return REJECT(builder->error, &place,
                      "the merge key << takes \"key: value\" pairs, as in <<: *name");
    }
    for (const Node *key = source->child; key; key = key->next->next) {
        if (!has_room(builder, 2))
            return false;
        const Node *first = *find_link(source, key->text);
        const Place place = document_place(document, key);
        if (first && first != key)
            return REJECT(builder->error, &place, "duplicate key \"%.40s\", first given on line %d",
                          key->text, first->line);
        Node *pair = borrow(document, key, borrow(document, key->next, NULL));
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
    Node **link = mapping ? find_link(mapping, "<<") : NULL;
    if (!link || !*link)
        return true;
    Node *value = (*link)->next;
    *link = value->next;
    const Node *again = *find_link(mapping, "<<");
    if (again) {
        const Place place = document_place(builder->document, again);
        return REJECT(builder->error, &place, "a second merge key; write <<: [*a, *b]");
    }
    if (value->kind != NODE_LIST)
        return merge_from(builder, mapping, value);
    for (Node *item = value->child; item; item = item->next)
        if (!merge_from(builder, mapping, item))
            return false;
    return true;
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
    case YAML_MAPPING_END_EVENT: return merge(builder, builder->open[--builder->depth].node);
    case YAML_SEQUENCE_END_EVENT: builder->depth--; return true;
    default: return true;
    }
}

static bool explain_syntax(const Document *document, const yaml_parser_t *parser, Error *error)
{
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return OUT_OF_MEMORY(error);
    const int line = (int)parser->problem_mark.line + 1;
    const int opened = parser->context ? (int)parser->context_mark.line + 1 : line - 1;
    const int suspects[] = {line, opened, line - 1};
    for (int i = 0; i < 3; i++)
        if (yaml_mistake_on_line(document, suspects[i], error))
            return false;

    const Place place = place_in(document->source, line, (int)parser->problem_mark.column + 1);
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
    text_copy(document->source, sizeof document->source, source);
    Builder builder = {.document = document, .place = place_in(source, 1, 1), .error = error};
    if (size > DOCUMENT_MAX_BYTES)
        return REJECT(error, &builder.place, "the file is larger than the limit of 1 MiB");
    document->text = decode_text(bytes, size, source, error);
    if (!document->text)
        return false;
    /* No character gives rise to more than three nodes, but for a merge key. */
    builder.capacity = strstr(document->text, "<<")
                           ? DOCUMENT_MAX_NODES
                           : min_size(3 * (strlen(document->text) + 1), DOCUMENT_MAX_NODES);
    document->nodes = calloc(builder.capacity, sizeof *document->nodes);
    yaml_parser_t parser;
    if (!document->nodes || !yaml_parser_initialize(&parser))
        return OUT_OF_MEMORY(error);

    yaml_parser_set_input_string(&parser, (const unsigned char *)document->text,
                                 strlen(document->text));
    bool good = true;
    for (bool ended = false; good && !ended;) {
        yaml_event_t event;
        good = yaml_parser_parse(&parser, &event) ? take_event(&builder, &event)
                                                  : explain_syntax(document, &parser, error);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return good;
}

bool document_read(Document *document, FILE *file, const char *source, Error *error)
{
    *document = (Document){0};
    unsigned char *bytes = malloc(DOCUMENT_MAX_BYTES + 1);
    if (!bytes)
        return OUT_OF_MEMORY(error);
    const size_t size = fread(bytes, 1, DOCUMENT_MAX_BYTES + 1, file);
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
    for (size_t i = 0; i < document->count; i++) {
        if (!document->nodes[i].is_alias)
            free(document->nodes[i].text);
        free(document->nodes[i].anchor);
    }
    free(document->nodes);
    free(document->text);
    *document = (Document){0};
}
