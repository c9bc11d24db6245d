/* The overlay that lists the presets, each with its description. */
#pragma once

#include "ui/views/draw_context.h"

void picker_draw(const Viewer *viewer, DrawContext context);
