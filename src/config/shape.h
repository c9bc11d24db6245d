/* Checks that a document's nodes are what a format expects at their place. */
#pragma once

#include "config/document.h"

/* An empty node passes for an empty list or mapping. `what` names the node in the message. */
bool shape_require(const Document *document, const Node *node, NodeKind kind, const char *what,
                   Error *error);

/* Requires a key to be text, and the first of its name in the mapping. */
bool shape_check_key(const Document *document, const Node *mapping, const Node *key, Error *error);

/* Checks a key as above and finds it among `names`. Returns its position, or -1. */
int shape_find_key(const Document *document, const Node *mapping, const Node *key,
                   const char *const *names, Error *error);

/* Where a scalar's text starts, inside any quotes. */
Place shape_text_place(const Document *document, const Node *scalar);
