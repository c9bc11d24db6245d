/* --metric: a wave's h_ij, K_ij and Psi4 at the events that --points lists. */
#pragma once

#include "cli/files.h"

/* Refuses data that are no wave. */
bool metric_check_data(const Settings *settings, Error *error);

/* Reads the table `points`, and adds a row for each of its rows to the files for the metric. The
 * memory does not grow with the table. */
bool metric_write(const Files *files, const char *points, const Settings *settings,
                  const Solution *solution, Error *error);
