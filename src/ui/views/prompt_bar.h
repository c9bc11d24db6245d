/* The line at the bottom of the screen that asks for a setting or a file name. */
#pragma once

#include "ui/views/draw_context.h"

void prompt_draw(const Viewer *viewer, Writer *writer);
