/* view.field as an SVG figure: over r and t, over the Penrose diagram, or in a cut. */
#pragma once

#include "analysis/history.h"
#include "analysis/penrose_map.h"
#include "analysis/space_cut.h"
#include "config/settings.h"

#include <stdio.h>

/* Exactly one of the three pointers is set, and what it points to is complete. */
typedef struct {
    const History *history;
    const PenroseMap *penrose_map;
    const SpaceCut *cut;
    Timeline timeline; /* of the run */
    bool log;
} Picture;

/* Whether the settings ask for the cut, and not for all of space-time. */
static inline bool picture_is_cut(const Settings *settings)
{
    return settings->picture == PICTURE_PHYSICAL && settings->view == VIEW_PLOT;
}

/* False when memory is short. */
bool picture_write(FILE *file, const Settings *settings, const Picture *picture, bool exact);

/* What picture_write() draws under the heading for a cut. See cut_picture.c. */
bool cut_picture_write(FILE *file, const Settings *settings, const Picture *picture);
