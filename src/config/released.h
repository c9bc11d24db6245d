/* Keeps options working that were written for an earlier form of a shipped preset. */
#pragma once

#include "config/settings.h"

/* Call when the options have been laid over the preset `name`. If they set a key of the kind of
 * data that it once had, and none of the present kind, it gets those data back. */
bool released_data_restore(Settings *settings, const char *name, Error *error);
