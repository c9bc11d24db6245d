/* The keys of the cylinder view. */
#pragma once

#include "ui/controls/actions.h"

/* Shows it, or goes back to the view before. */
Handler toggle_cylinder;

/* Takes a key or a click that chooses a term, if that view is on screen, and says whether it did.
 */
bool terms_key(Viewer *viewer, Key key);
