/* One large plot of the chosen fields, with the closed form. */
#include "ui/views/panels.h"
#include "ui/views/views.h"

void paint_plot(const Viewer *viewer, Sheet sheet, Rect area)
{
    Plot plot = panel_overlay(viewer, sheet, area, true);
    if (viewer->player.shown.has_error)
        write_at_end(&plot.title, ROLE_TEXT, "··· closed form");
}
