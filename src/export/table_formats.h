/* Tables as text: .csv, .dat for gnuplot, .xg for xgraph, and the Einstein Toolkit's .asc. */
#pragma once

#include "config/settings.h"
#include "export/frame.h"

#include <stdio.h>

typedef struct {
    Format format;
    Columns columns;
    int column; /* the only one that an .xg file holds */
    const Settings *settings;
} TableLayout;

/* What a file begins with, whether or not any frame follows. */
void table_begin(FILE *file, const TableLayout *layout);

/* `index` counts the frames of the file from 0. */
void table_add(FILE *file, const TableLayout *layout, const Frame *frame, size_t index);
