/* The overlay that lists the keys. */
#pragma once

#include "ui/views/draw_context.h"

void help_draw(const Viewer *viewer, DrawContext context);
