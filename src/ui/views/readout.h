/* The values at the cursor, as a line of text. Each view says which they are. */
#pragma once

#include "ui/state/viewer.h"

enum { MOST_READINGS = 10 };

typedef struct {
    char name[NUMBER_SIZE];
    double value; /* NaN for a heading */
    Style style;
} Reading;

typedef struct {
    Reading readings[MOST_READINGS];
    int count;
} ReadoutLine;

typedef struct {
    Advice place;
    ReadoutLine main;
    ReadoutLine more; /* shown where there is room */
} Readout;

/* `point` is the cursor's, in the frame on screen. The readout comes with its r as the place. */
typedef void Reader(const Viewer *viewer, size_t point, Readout *readout);

/* A value that is NaN is left out. */
void readout_add(ReadoutLine *line, const char *name, double value, Style style);
void readout_add_heading(ReadoutLine *line, const char *heading);

/* Reads the fields that are not hidden. In the physical picture their Weyl scalars come first. */
Reader read_fields;

/* The run's value of a field at a point; but infinity where the exact solution is infinite. */
double readout_field_value(const Snapshot *shown, int field, size_t point);

void readout_draw(const Viewer *viewer, Reader *read, Canvas *canvas, Rect rect);
