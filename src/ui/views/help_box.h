/* The overlay that lists the keys. */
#pragma once

#include "ui/views/sheet.h"

void help_draw(const Viewer *viewer, Sheet sheet);
