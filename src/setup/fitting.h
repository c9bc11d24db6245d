/* Chooses the numbers for the settings that read "fit". Each function does nothing for others. */
#pragma once

#include "analysis/judge.h"
#include "setup/store.h"

/* time.origin and grid.radius. Data that are no wave are given in r, and get the unit placement. */
bool fit_placement(Settings *settings, Store *store, Error *error);

/* time.end: when the wave has left, or as late as the run can go. */
bool fit_end(Settings *settings, const Solution *solution, Error *error);

/* grid.n: a grid on which nothing warns, and less than twice as fine as the coarsest such one. */
bool fit_grid(Settings *settings, Store *store, const Solution *solution, Error *error);

/* What the judge is to know of prepared settings. It has no estimate and no columns yet. */
Case settings_case(const Settings *settings, const Solution *solution, const Problem *problem);
