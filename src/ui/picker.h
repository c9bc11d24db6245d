/* The overlay that lists the presets, each with its description. */
#pragma once

#include "ui/actions.h"

Handler picker_open;

void picker_key(Viewer *viewer, Key key);
void picker_draw(Viewer *viewer, Canvas *canvas);
