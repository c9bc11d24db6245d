/* Whether settings fit together. A message points to the one that was given last. */
#pragma once

#include "config/settings.h"

bool settings_validate(const Settings *settings, Error *error);

/* Typed data are checked on their exact solution, which may take longer to build than a run. Give
 * it if it is at hand, or else NULL. One that had to be built is left in `*kept`, which is NULL
 * before, for the caller to destroy. */
bool settings_validate_with(const Settings *settings, const Solution *at_hand, Solution **kept,
                            Error *error);

/* The end time must be reachable too: the viewer can stop early, a batch run must not. The second
 * keeps the solution, as above. */
bool settings_validate_batch(const Settings *settings, Error *error);
bool settings_validate_run(const Settings *settings, Solution **solution, Error *error);

/* The settings of a run to measure errors against: twice the grid, then any `changes`. */
bool settings_reference(const Settings *settings, const char *changes, const Place *place,
                        Settings *reference, Error *error);
