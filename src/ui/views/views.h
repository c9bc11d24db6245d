/* The six views, a file each, and another where the physical picture differs. They are drawn only
 * once there is a frame to show. */
#pragma once

#include "ui/views/draw_context.h"

typedef void ViewPainter(const Viewer *viewer, DrawContext context, Rect area);

ViewPainter paint_fields, paint_plot, paint_spacetime, paint_accuracy, paint_orders, paint_infinity;
ViewPainter paint_penrose_map, paint_waveform;

typedef struct {
    ViewPainter *paint;
    const char *caption;
} View;

/* The one on screen. */
View view_of(const Settings *settings);
