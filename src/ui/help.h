/* The overlay that lists the keys. */
#pragma once

#include "ui/actions.h"

Handler help_open;

void help_key(Viewer *viewer, Key key);
void help_draw(Viewer *viewer, Canvas *canvas);
