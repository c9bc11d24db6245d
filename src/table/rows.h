/* Reads the rows of a table of numbers one at a time, in constant memory. */
#pragma once

#include "table/lines.h"

typedef struct Rows Rows;

/* Reads up to the first row of numbers, which shows how the table is laid out. A table without one
 * is refused. Returns NULL on failure. */
Rows *rows_open(TableSource source, Error *error);
void rows_close(Rows *rows);

/* The number of columns, which is the same in every row. */
size_t rows_width(const Rows *rows);

/* The name of a column, or "" if the table gives none. Columns count from 0. */
const char *rows_name(const Rows *rows, size_t column);

/* The titles and comments above the first row, less the line of names. Of very many, the last. */
const char *rows_heading(const Rows *rows);

typedef enum { ROW_READ, ROW_END, ROW_FAILED } RowResult;

/* Moves to the next row. The first call moves to the first. */
RowResult rows_next(Rows *rows, Error *error);

/* Reads a cell of the present row. It is refused unless it is a finite number. */
bool rows_number(Rows *rows, size_t column, double *value, Error *error);

/* The same for the number less `whole`, an integer. It is subtracted before the cell is rounded to
 * a double, so a GPS time keeps all its decimals. */
bool rows_number_less(Rows *rows, size_t column, double whole, double *value, Error *error);

/* Where a cell of the present row is, for a message about it. */
Place rows_place(const Rows *rows, size_t column);
