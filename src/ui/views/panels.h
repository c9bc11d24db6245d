/* Pieces that several views share. */
#pragma once

#include "plot/stroke.h"
#include "ui/state/units.h"
#include "ui/views/draw_context.h"

enum { INFINITY_STYLE = ROLE_INFINITY | STYLE_BOLD };

/* The range for one of the viewer's scales, which follows the extent unless it is fixed. */
Range panel_scale(const Viewer *viewer, DrawContext context, ScaleId scale, Extent extent,
                  bool log);

/* A panel that holds only a remark, such as why there is nothing to draw. */
void panel_remark(Canvas *canvas, Rect outer, const char *text);

/* Lets a plot answer to the mouse. */
void panel_add_target(DrawContext context, const Plot *plot, TargetKind kind);

/* A plot over the viewer's window in r, which answers to the mouse. */
Plot panel_over_radius(const Viewer *viewer, DrawContext context, const Pane *pane, Range y);

/* The same with t upwards. */
Plot panel_spacetime(DrawContext context, const Pane *pane, Range r, Range t);

void panel_cursor(const Viewer *viewer, const Plot *plot);

/* The pen for the series with a number from 0 to 4. */
Pen series_pen(int number);

/* Curves that share their x. */
typedef struct {
    const double *x;
    size_t count;
    const double *y[FIELDS]; /* by series number; NULL for none */
} Bundle;

/* The fields that are not hidden. */
Bundle bundle_of_fields(const Viewer *viewer, const Snapshot *snapshot, const Profile *profiles);

void bundle_add_extent(Extent *extent, const Bundle *bundle, Range within);
Extent bundle_extent(const Bundle *bundle, Range within);
void bundle_draw(const Bundle *bundle, const Plot *plot);
void bundle_draw_faint(const Bundle *bundle, const Plot *plot);

/* Writes `symbol` and the number of each series, in its colour. */
void bundle_legend(const Bundle *bundle, Writer *writer, const char *symbol);

/* The symbol is such as "φ0". The label is the same, but "φ0∝Ψ4" in the physical picture. */
const char *field_symbol(int field);
const char *field_label(const Viewer *viewer, int field);

/* Such as "R²Ψ3", for the field φ1 and the power 2. */
NumberText weyl_label(int field, int power);

/* Writes the label of each field in the bundle, in its colour. */
void fields_legend(const Viewer *viewer, const Bundle *bundle, Writer *writer);

/* Draws one field of the present time on a scale of its own, over the previous run's trace. */
void panel_field(const Viewer *viewer, DrawContext context, Rect outer, int field);

/* Draws the fields that are not hidden, on one scale. With `exact`, the exact
 * solution is drawn too where the error is the true one. */
Plot panel_overlay(const Viewer *viewer, DrawContext context, Rect outer, bool exact);

/* Draws each of those fields in a strip of its own. */
void panel_stack(const Viewer *viewer, DrawContext context, Rect outer);

/* The viewer's history if it has any marks. Otherwise says so in the rectangle, and gives NULL. */
const History *panel_history(const Viewer *viewer, Canvas *canvas, Rect outer);

/* The viewer's samples of the exact solution. If memory is short, says so and gives NULL. */
const ExactSamples *panel_exact_samples(const Viewer *viewer, Canvas *canvas, Rect outer);

/* The timeline as an axis. */
Range panel_time_range(const Viewer *viewer);
