/* What all SVG figures share: the page, its heading, and axes. */
#pragma once

#include "config/settings.h"
#include "plot/scale.h"

#include <stdio.h>

enum { SVG_WIDTH = 1080, SVG_HEIGHT = 660, SVG_HEADER = 76 };

#define ITALIC(text) "<tspan font-style=\"italic\">" text "</tspan>"

/* A subscript in a label of 17 pixels, and the way back up. */
#define SUBSCRIPT(text)                                                                            \
    "<tspan dy=\"4\" font-size=\"12\">" text "</tspan><tspan dy=\"-4\">&#8203;</tspan>"

/* A data area on the page, and the ranges along its sides. */
typedef struct {
    double left;
    double top;
    double width;
    double height;
    Range x;
    Range y;
} Panel;

double svg_x(const Panel *panel, double x);
double svg_y(const Panel *panel, double y);

/* `subject` comes before the settings, of which those of the scheme are left out if `exact`. */
void svg_begin(FILE *file, const Settings *settings, const char *subject, bool exact);
void svg_end(FILE *file);

/* Here and below, text is markup. The anchor is start, middle or end. */
void svg_text(FILE *file, double x, double y, const char *anchor, int size, const char *colour,
              const char *text);

/* The name of an axis of values, over the power of ten that its labels leave out. */
void svg_name(FILE *file, double x, double y, const char *name, int exponent);
void svg_tick_label(FILE *file, double x, double y, const char *anchor, NumberText label);

/* A frame with ticks and names; with `grid`, the ticks run right across it. */
void svg_axes(FILE *file, const Panel *panel, const char *x_name, const char *y_name, bool grid);

/* A polyline with these attributes for each stretch of finite points. */
void svg_curve(FILE *file, const Panel *panel, const double *x, const double *y, size_t count,
               const char *attributes);
