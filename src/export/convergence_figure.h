/* The SVG figure of a convergence test: the norm of each field's error against N, with its slope,
 * beside the error over r on each grid. */
#pragma once

#include "export/frame.h"

/* The frame is one of CONTENT_CONVERGENCE. */
void convergence_figure_write(FILE *file, const Settings *settings, const Frame *table);
