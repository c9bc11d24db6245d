/* Heat maps in SVG, from blue through white to red. */
#pragma once

#include "export/svg.h"

/* The value at a point of a panel. NaN leaves the point blank. */
typedef double SvgSampler(const void *source, double x, double y);

/* Fills the panel, with `density` samples to a pixel of the page along each side. Both
 * functions return false when memory is short. */
bool svg_heat(FILE *file, const Panel *panel, double density, Range values, SvgSampler *sample,
              const void *source);

/* The colour bar, with its top left corner at that place on the page. */
bool svg_heat_bar(FILE *file, double left, double top, Range values, const char *name);
