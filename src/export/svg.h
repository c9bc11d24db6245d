/* What all SVG figures share: the page, its heading, and axes. */
#pragma once

#include "config/settings.h"
#include "plot/scale.h"

#include <stdio.h>

enum { SVG_WIDTH = 1080, SVG_HEIGHT = 660, SVG_HEADER = 76 };
enum { SVG_MARKUP_SIZE = 512 }; /* room for a label */

#define ITALIC(text) "<tspan font-style=\"italic\">" text "</tspan>"

/* Each ends with the way back to the line. Unicode's raised characters will not do: in many fonts
 * they run into a slanted letter before them, and dx leaves room for that. */
#define SCRIPT(dx, dy, back, text)                                                                 \
    "<tspan dx=\"" dx "em\" dy=\"" dy "em\" font-size=\"0.7em\">" text "</tspan><tspan dy=\"" back \
    "em\">&#8203;</tspan>"
#define SUBSCRIPT(text) SCRIPT("0.05", "0.3", "-0.21", text)
#define SUPERSCRIPT(text) SCRIPT("0.25", "-0.5", "0.35", text)

#define EDGE_LINE "stroke=\"#555\" stroke-width=\"1.5\""
#define INFINITY_COLOUR "#8a6500"
#define INFINITY_LINE "stroke=\"" INFINITY_COLOUR "\" stroke-width=\"3\" stroke-linecap=\"round\""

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

/* A line of a legend: the text, after a stroke with these attributes unless they are NULL. */
void svg_key(FILE *file, int x, int y, const char *attributes, const char *text);

/* The name of an axis of values, over the power of ten that its labels leave out. */
void svg_name(FILE *file, double x, double y, const char *name, int exponent);
void svg_tick_label(FILE *file, double x, double y, const char *anchor, NumberText label);

/* A frame with ticks and names; with `grid`, the ticks run right across it. */
void svg_axes(FILE *file, const Panel *panel, const char *x_name, const char *y_name, bool grid);

/* A polyline with these attributes for each stretch of finite points. */
void svg_curve(FILE *file, const Panel *panel, const double *x, const double *y, size_t count,
               const char *attributes);
