/* Puts what is on screen before the judge, as a file of the same numbers would be. */
#pragma once

#include "ui/state/viewer.h"

/* Whether the screen has changed since it was last judged, and can be judged again. */
bool review_is_due(const Viewer *viewer);
void review_screen(Viewer *viewer);

/* Whether a warning waits for the grid that would cure it; and a millisecond of that search. */
bool review_is_searching(const Viewer *viewer);
void review_search(Viewer *viewer);
