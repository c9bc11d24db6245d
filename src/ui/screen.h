/* The whole screen, and the viewer without a terminal. */
#pragma once

#include "ui/viewer.h"

enum { SCREEN_MAX_SIZE = 1000 }; /* columns or rows */

void screen_draw(Viewer *viewer, Canvas *canvas);

/* Replays a checked script of keys. Each takes full effect, and is drawn, before the next. */
void screen_replay(Viewer *viewer, Canvas *canvas, const char *script);
