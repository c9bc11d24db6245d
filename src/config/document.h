/* A YAML file as a tree whose nodes know their place, read within fixed limits. */
#pragma once

#include "base/error.h"

#include <limits.h>
#include <stdio.h>

/* The path of a document that was read from standard input. */
#define STANDARD_INPUT "/dev/stdin"

typedef enum { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAPPING } NodeKind;

/* The children of a mapping are its keys and values in turn. An alias shares its text and its
 * children with the node that it names. */
typedef struct Node {
    NodeKind kind;
    Place place;
    bool quoted;
    const char *text;               /* of a scalar */
    const char *anchor;             /* or empty */
    const char *file_text;          /* all of it, to look for the cause of a mistake */
    const struct Node *merged_from; /* the mapping that holds it in the text, if << brought it */
    struct Node *child;
    struct Node *next;
    struct Node *older; /* the node that was made before it, anywhere in the document */
    char strings[];     /* room for the text and the anchor */
} Node;

typedef struct {
    char path[PATH_MAX]; /* of its file, and absolute; empty if it was not read from one */
    char *text;
    Node *newest;
    const Node *root; /* NULL in a file without content */
} Document;

/* Call document_free() whether or not these succeed. Reading refuses a file without content. */
bool document_parse(Document *document, const unsigned char *bytes, size_t size, const char *source,
                    Error *error);
bool document_read(Document *document, FILE *file, const char *source, Error *error);
void document_free(Document *document);
