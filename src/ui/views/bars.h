/* The rows around a view. */
#pragma once

#include "ui/views/sheet.h"

void draw_title_bar(const Viewer *viewer, Sheet sheet, Writer writer);
void draw_timeline_bar(const Viewer *viewer, Sheet sheet, Writer writer);
void draw_status_bar(const Viewer *viewer, Writer writer);
void draw_key_bar(const Viewer *viewer, Writer writer);
