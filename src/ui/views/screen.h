/* The whole screen. */
#pragma once

#include "ui/views/sheet.h"

void screen_draw(const Viewer *viewer, Sheet sheet);
