/* Checks that a document's nodes are what a format expects at their place, and recognises the
 * common mistakes in hand-written YAML, which libyaml misreads or reports in other words. */
#pragma once

#include "config/document.h"

/* An empty node passes for an empty list or mapping. `what` names the node in the message. */
bool shape_require(const Node *node, NodeKind kind, const char *what, Error *error);

/* Requires a key to be text, and the first of its name in the mapping. */
bool shape_check_key(const Node *mapping, const Node *key, Error *error);

/* Checks a key as above and finds it among `names`. Returns its position, or -1. */
int shape_find_key(const Node *mapping, const Node *key, const char *const *names, Error *error);

/* Where a scalar's text starts, inside any quotes. */
Place shape_text_place(const Node *scalar);

/* Looks at a line that has caused trouble. If it shows a known mistake, fills in the error. */
bool shape_blame_line(const char *file_text, const char *source, int line, Error *error);
