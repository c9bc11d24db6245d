/* The views, a file each, and another where the physical picture differs. They are drawn only
 * once there is a frame to show. */
#pragma once

#include "ui/views/draw_context.h"
#include "ui/views/readout.h"

typedef void ViewPainter(const Viewer *viewer, DrawContext context, Rect area);

ViewPainter paint_fields, paint_plot, paint_spacetime, paint_accuracy, paint_orders, paint_infinity;
ViewPainter paint_cylinder, paint_cut, paint_penrose_map, paint_waveform;

Reader read_accuracy, read_orders, read_infinity, read_cut, read_penrose_map, read_waveform;

typedef struct {
    ViewPainter *paint;
    Reader *read; /* or NULL, where the cursor has no place */
    const char *caption;
} View;

/* The one on screen. */
View view_of(const Settings *settings);
