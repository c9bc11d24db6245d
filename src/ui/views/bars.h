/* The rows around a view that say what is shown: the title with the tabs, and the timeline. */
#pragma once

#include "ui/views/draw_context.h"

enum { KEY_STYLE = ROLE_ACCENT | STYLE_BOLD };

void draw_title_bar(const Viewer *viewer, DrawContext context, Writer writer);
void draw_timeline_bar(const Viewer *viewer, DrawContext context, Writer writer);
