/* The space-time view as an SVG figure: view.field over r and t, or over the Penrose diagram. */
#pragma once

#include "analysis/history.h"
#include "analysis/penrose_map.h"
#include "config/settings.h"

#include <stdio.h>

/* It has one of the two, which is done. */
typedef struct {
    const History *history;
    const PenroseMap *penrose_map;
    double end; /* of the run */
    bool log;
} Picture;

/* False when memory is short. */
bool picture_write(FILE *file, const Settings *settings, const Picture *picture, bool exact);
