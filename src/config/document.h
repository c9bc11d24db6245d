/* A YAML file as a tree whose nodes know their place, read within fixed limits. */
#pragma once

#include "base/error.h"

#include <limits.h>
#include <stdio.h>

/* The path of a document that was read from standard input. */
#define STANDARD_INPUT "/dev/stdin"

enum {
    DOCUMENT_MAX_BYTES = 1 << 20,
    DOCUMENT_MAX_DEPTH = 16,
    DOCUMENT_MAX_NODES = 20000,
    DOCUMENT_MAX_ALIASES = 1000,
};

typedef enum { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAPPING } NodeKind;

/* The children of a mapping are its keys and values in turn. */
typedef struct Node {
    NodeKind kind;
    int line;
    int column;
    bool quoted;
    bool is_alias; /* it shares its text and children with another node */
    char *text;    /* of a scalar */
    char *anchor;
    const struct Node *merged_from; /* the mapping that holds it in the text, if << brought it */
    struct Node *child;
    struct Node *next;
} Node;

typedef struct {
    char source[SOURCE_NAME_SIZE];
    char path[PATH_MAX]; /* of its file, and absolute; empty if it was not read from one */
    char *text;
    Node *nodes;
    size_t count;
    const Node *root; /* NULL in a file without content */
} Document;

/* Call document_free() whether or not these succeed. Reading refuses a file without content. */
bool document_parse(Document *document, const unsigned char *bytes, size_t size, const char *source,
                    Error *error);
bool document_read(Document *document, FILE *file, const char *source, Error *error);
void document_free(Document *document);

Place document_place(const Document *document, const Node *node);
