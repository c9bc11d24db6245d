/* Choosing a preset from the list. */
#pragma once

#include "ui/actions.h"

Handler picker_open;

void picker_key(Viewer *viewer, Key key);
