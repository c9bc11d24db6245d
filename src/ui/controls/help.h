/* The keys of the help. */
#pragma once

#include "ui/controls/actions.h"

Handler help_open;

void help_key(Viewer *viewer, Key key);
