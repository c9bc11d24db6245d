/* Reads the text of a table a line at a time, in any encoding that a preset may have. */
#pragma once

#include "base/encoding.h"

#include <stdio.h>

enum { MOST_TABLE_MIB = 512, MOST_LINE_BYTES = 1 << 17 };

/* A table is the file at `path`, or standard input if that is "-". If `bytes` is set they are the
 * table, and the path only names it. */
typedef struct {
    const char *path;
    const unsigned char *bytes;
    size_t size;
    bool limited; /* it is refused if larger than MOST_TABLE_MIB */
} TableSource;

/* What messages call the table. */
const char *table_name(TableSource source);

/* This is too large for the stack. */
typedef struct {
    Place place;                               /* the table's name, and the present line's number */
    char text[MOST_LINE_BYTES + UTF8_MAX + 1]; /* the present line in UTF-8, without its end */
    bool ended;                                /* there was no further line to read */

    FILE *file; /* NULL for a table in memory */
    bool limited;
    size_t bytes_read;
    TextDecoder decoder;
    unsigned char buffer[1 << 15];
} Lines;

/* The lines must be zeroed before. Call lines_close() in either case. */
bool lines_open(Lines *lines, TableSource source, Error *error);
void lines_close(Lines *lines);

/* Reads the next line, or sets `ended`. */
bool lines_next(Lines *lines, Error *error);
