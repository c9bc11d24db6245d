/* Works out what a picture shows. */
#pragma once

#include "export/picture.h"

typedef struct {
    Picture picture;
    History *history;
    Panorama panorama;
} Scenery;

/* In the conformal picture the field is that of a run, unless `exact`. A fatal signal interrupts
 * the work. The scenery must be zeroed before; call scenery_free() in either case. */
bool scenery_make(Scenery *scenery, const Settings *settings, double end, bool exact, Error *error);
void scenery_free(Scenery *scenery);

/* Whether the panorama for a file is finer than that on the screen. At large l it would be slow. */
bool scenery_is_fine(const Settings *settings);
