/* One large plot of the chosen fields, with the closed form. */
#include "ui/panels.h"
#include "ui/views.h"

void paint_plot(Viewer *viewer, Canvas *canvas, Rect area)
{
    Plot plot = panel_overlay(viewer, canvas, area, true);
    if (viewer->player.shown.has_error)
        write_at_end(&plot.title, ROLE_TEXT, "··· closed form");
}
