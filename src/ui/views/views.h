/* The six views, a file each. They are drawn only once there is a frame to show. */
#pragma once

#include "ui/views/sheet.h"

typedef void ViewPainter(const Viewer *viewer, Sheet sheet, Rect area);

ViewPainter paint_fields, paint_plot, paint_spacetime, paint_accuracy, paint_orders, paint_infinity;

typedef struct {
    ViewPainter *paint;
    const char *caption;
} View;

extern const View views[VIEW_COUNT];
