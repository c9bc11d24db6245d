/* The overlay that lists the presets, each with its description. */
#pragma once

#include "ui/views/sheet.h"

void picker_draw(const Viewer *viewer, Sheet sheet);
