/* The main view: the fields beside the characteristics. */
#include "ui/views/characteristics.h"
#include "ui/views/panels.h"
#include "ui/views/views.h"

enum { GRID_WIDTH = 96, GRID_HEIGHT = 24 }; /* from here on, each field has a plot of its own */

static void paint_field(const Viewer *viewer, Sheet sheet, Rect tile, int field)
{
    static const char *const meanings[FIELDS] = {"ingoing", "", "Coulomb", "", "outgoing"};
    bool hidden[FIELDS] = {true, true, true, true, true};
    hidden[field] = false;
    Plot plot = panel_fields(viewer, sheet, tile, SCALE_FIELD + (ScaleId)field, hidden, false);
    if (!viewer->log_axis)
        write_if_fits(&plot.title, ROLE_MUTED, meanings[field]);
}

void paint_fields(const Viewer *viewer, Sheet sheet, Rect area)
{
    if (area.width < GRID_WIDTH || area.height < GRID_HEIGHT) {
        if (area.width >= 60) {
            characteristics_panel(viewer, sheet, rect_take_right(&area, area.width * 2 / 5));
            area.width--;
        }
        panel_overlay(viewer, sheet, area, false);
        return;
    }

    int tiles = 1;
    for (int k = 0; k < FIELDS; k++)
        tiles += !viewer->hidden[k];
    const int rows = tiles > 3 ? 2 : 1;
    const int columns = (tiles + rows - 1) / rows;
    int tile = 0;
    for (int k = 0; k < FIELDS; k++)
        if (!viewer->hidden[k])
            paint_field(viewer, sheet, rect_tile(area, columns, rows, tile++), k);
    characteristics_panel(viewer, sheet, rect_tile(area, columns, rows, tile));
}
