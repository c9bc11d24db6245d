/* Whether settings fit together. A message points to the one that was given last. */
#pragma once

#include "config/settings.h"

bool settings_validate(const Settings *settings, Error *error);

/* The same, and the end time must be reachable: the viewer can stop early, a batch run must not. */
bool settings_validate_batch(const Settings *settings, Error *error);

/* The same again. Typed data are checked by building their exact solution, which may take longer
 * than a run. It is then left in `*solution`, which is NULL before, for the caller to destroy. */
bool settings_validate_run(const Settings *settings, Solution **solution, Error *error);

/* The settings of a run to measure errors against: twice the grid, then any `changes`. */
bool settings_reference(const Settings *settings, const char *changes, const Place *place,
                        Settings *reference, Error *error);
