/* The cut through space as an SVG figure, beside its two factors: the amplitude and the harmonic.
 */
#pragma once

#include "analysis/space_cut.h"
#include "config/settings.h"

#include <stdio.h>

/* False when memory is short. */
bool cut_picture_write(FILE *file, const Settings *settings, const SpaceCut *cut, bool log,
                       bool exact);
