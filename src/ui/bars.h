/* The rows around a view. */
#pragma once

#include "ui/viewer.h"

void draw_title_bar(Viewer *viewer, Writer writer);
void draw_timeline_bar(Viewer *viewer, Writer writer);
void draw_status_bar(const Viewer *viewer, Writer writer);
void draw_key_bar(const Viewer *viewer, Writer writer);
