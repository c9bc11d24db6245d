/* Choosing a preset from the list. */
#pragma once

#include "ui/controls/actions.h"

Handler picker_open;

void picker_key(Viewer *viewer, Key key);
