/* Whether settings fit together. A message points to the one that was given last. */
#pragma once

#include "config/settings.h"

/* All that can be told without the exact solution. */
bool settings_validate(const Settings *settings, Error *error);

/* Whether the slices from the start to the end exist, and with `evolved` whether the scheme can
 * reach them. The viewer starts late or stops early instead, but a batch run must not. */
bool settings_validate_times(const Settings *settings, bool evolved, Error *error);

/* Whether typed formulas are finite on the grid, and the data allow the weight. */
bool settings_validate_solution(const Settings *settings, const Solution *solution, Error *error);
