/* Writing the present state to the file that the user has named. */
#pragma once

#include "ui/state/viewer.h"

/* Answers the viewer's question with its line, and reports in its message. Unless `overwrite` is
 * set, it turns to FOCUS_CONFIRM where a file is in the way. */
void saving_write(Viewer *viewer, bool overwrite);
