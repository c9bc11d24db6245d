/* Reads the rows of a table of numbers one at a time, in constant memory. */
#pragma once

#include "table/heading.h"

typedef struct {
    Heading heading;
    size_t width; /* the number of columns: the first row's cells, less the empty ones at its end */

    Lines lines;
    Cells cells; /* of the present line */
    char separator;
    char decimal_mark; /* of the first number that had one */
    int first_line;    /* the line of the first row */
    size_t most_cells; /* that row's cells, with the empty ones */
    bool begun;        /* rows_next() has been called */
} Rows;

/* Reads up to the first row of numbers, which shows how the table is laid out. A table without one
 * is refused. Returns NULL on failure. */
Rows *rows_open(TableSource source, Error *error);
void rows_close(Rows *rows);

typedef enum { ROW_READ, ROW_END, ROW_FAILED } RowResult;

/* Moves to the next row. The first call moves to the first. */
RowResult rows_next(Rows *rows, Error *error);

/* Reads a cell of the present row, which is refused unless it is a finite number. Columns count
 * from 0. The integer `whole` is subtracted before the cell is rounded to a double, so that a GPS
 * time keeps all its decimals. */
bool rows_number(Rows *rows, size_t column, double whole, double *value, Error *error);

/* Where a cell of the present row is, for a message about it. */
Place rows_place(const Rows *rows, size_t column);
