/* The rows around a view. */
#pragma once

#include "ui/views/draw_context.h"

void draw_title_bar(const Viewer *viewer, DrawContext context, Writer writer);
void draw_timeline_bar(const Viewer *viewer, DrawContext context, Writer writer);
void draw_status_bar(const Viewer *viewer, Writer writer);
void draw_key_bar(const Viewer *viewer, Writer writer);
