/* An SVG figure of curves: a panel for each field, a curve for each time. */
#pragma once

#include "config/settings.h"
#include "export/frame.h"

#include <stdio.h>

/* Of more frames than this, an even selection is drawn, with the first and the last. */
enum { FIGURE_CURVES = 11 };

typedef struct {
    double t;
    size_t rows;
    double *values; /* x, then each column */
} FigureCurve;

typedef struct {
    const Settings *settings;
    Content content;
    size_t frames; /* that will be offered */
    bool exact;    /* these three as in its frames */
    bool chosen;
    double radius;
    size_t count;
    FigureCurve curves[FIGURE_CURVES];
} Figure;

/* Offers frame number `index`. False when memory is short. */
bool figure_add(Figure *figure, const Frame *frame, size_t index);
void figure_write(const Figure *figure, FILE *file);
void figure_free(Figure *figure);
