/* Completion of KEY=VALUE on the ":" line. */
#pragma once

#include "config/settings.h"
#include "ui/state/line.h"

/* Extends the last key or value as far as is certain, and describes what may follow in `hint`. An
 * empty value with no fixed choices becomes the present one, ready to edit. */
void complete_setting(Line *line, const Settings *settings, char *hint, size_t hint_size);
