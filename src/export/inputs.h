/* Keeps the files that the program reads safe from those that it writes. */
#pragma once

#include "export/output.h"

/* Refuses an output that would replace the preset, the strain's table, the theme or the file
 * `points`, which may be NULL. */
bool spares_inputs(const char *name, Content content, const Settings *settings, const char *points,
                   Error *error);
