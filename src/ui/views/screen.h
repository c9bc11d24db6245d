/* The whole screen. */
#pragma once

#include "ui/views/draw_context.h"

void screen_draw(const Viewer *viewer, DrawContext context);
