/* The six views, a file each. They are drawn only once there is a frame to show. */
#pragma once

#include "ui/viewer.h"

typedef void ViewPainter(Viewer *viewer, Canvas *canvas, Rect area);

ViewPainter paint_fields, paint_plot, paint_spacetime, paint_accuracy, paint_orders, paint_infinity;

typedef struct {
    ViewPainter *paint;
    Needs needs;
    bool one_field; /* the digit keys choose it */
    const char *caption;
} View;

extern const View views[VIEW_COUNT];
