/* The keys of the help. */
#pragma once

#include "ui/actions.h"

Handler help_open;

void help_key(Viewer *viewer, Key key);
