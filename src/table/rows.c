#include "table/rows.h"

#include "base/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The search for the first row stops after this many successive lines that only resemble rows. */
enum { MOST_DAMAGED_LINES = 100 };

/* Whether a cell is a number or might once have been one, as "1.5e", "(2)" and "nan" might. Names
 * such as "h22" and "2:h" are not. */
static bool resembles_number(TableCell cell)
{
    static const char *const words[] = {"nan", "-nan", "inf", "-inf", NULL};
    char text[NUMBER_SIZE];
    text_format(text, sizeof text, "%.*s", (int)cell.length, cell.text);
    int lead = 0; /* how many more digits than letters it has */
    for (const char *at = text; *at; at++)
        lead += (strchr(DIGITS, *at) != NULL) - (strchr(LETTERS, *at) != NULL);
    return words_find(words, text) >= 0 ||
           (lead > 0 && !strchr(LETTERS, *text) && !strchr(text, ':'));
}

static bool is_number(TableCell cell)
{
    Decimal number;
    return cell_number(cell, 0, &number);
}

/* The share of the cells that pass a test. */
static double share_of(const Cells *cells, bool (*test)(TableCell))
{
    size_t passed = 0;
    for (size_t i = 0; i < cells->filled; i++)
        passed += test(cells->at[i]);
    return passed > 0 ? (double)passed / (double)cells->filled : 0;
}

/* Splits the line at the separator that makes the largest share of it numbers. So the comma in
 * "0,5" separates cells, and those in "0,5;1,5" are decimal marks. */
static void choose_separator(Rows *rows)
{
    double best = -1;
    rows->separator = ' ';
    for (const char *separator = SEPARATORS; *separator; separator++) {
        cells_split(&rows->cells, rows->lines.text, *separator);
        const double share = share_of(&rows->cells, is_number);
        if (rows->cells.count > 1 && share > best) {
            best = share;
            rows->separator = *separator;
        }
    }
    cells_split(&rows->cells, rows->lines.text, rows->separator);
}

/* A row starts with a number. Other cells may hold labels, so long as it does not read as prose. */
static bool is_row(const Cells *cells)
{
    return cells->filled > 1 && is_number(cells->at[0]) &&
           (is_number(cells->at[1]) || share_of(cells, is_number) > 0.5);
}

static bool refuse_cell(const Rows *rows, size_t column, const char *fault, Error *error)
{
    const TableCell cell = rows->cells.at[column];
    const Place place = rows_place(rows, column);
    char shown[48];
    text_format(shown, sizeof shown, "%.*s", (int)cell.length, cell.text);
    return cell.length == 0
               ? REJECT(error, &place, "the cell in column %zu is empty", column + 1)
               : REJECT(error, &place, "\"%s\" in column %zu %s", shown, column + 1, fault);
}

/* Says why a line that resembles a row is none. */
static void describe_damage(const Rows *rows, Error *damage)
{
    size_t column = 0;
    while (column < rows->cells.count && is_number(rows->cells.at[column]))
        column++;
    if (column < rows->cells.count)
        refuse_cell(rows, column, "is not a number", damage);
    else
        error_set(damage, STATUS_BAD_INPUT, &rows->lines.place,
                  "the row has one number only, but a table needs the time and a value");
    text_append(damage->text, sizeof damage->text, "; if this line is a title, start it with #");
}

/* Lines above the first row are titles, unless they resemble rows and lead straight up to it: those
 * are damaged rows. "Samples,4096" is a title if names, a comment or an empty line follow it. */
static bool find_first_row(Rows *rows, Error *error)
{
    Error damage;
    int damaged_lines = 0;
    bool starts_like_row = false; /* the first cell of a damaged line resembles a number */
    while (damaged_lines < MOST_DAMAGED_LINES) {
        if (!lines_next(&rows->lines, error))
            return false;
        choose_separator(rows);
        const Cells *cells = &rows->cells;
        if (rows->lines.ended || is_row(cells))
            break;
        if (share_of(cells, resembles_number) >= 0.5) {
            if (damaged_lines++ == 0)
                describe_damage(rows, &damage);
            starts_like_row = starts_like_row || resembles_number(cells->at[0]);
        } else if (cells->filled > 0 || !starts_like_row) {
            damaged_lines = 0;
            starts_like_row = false;
        }
        if (!heading_add(&rows->heading, rows->lines.text))
            return REJECT(error, &rows->lines.place, "no row of numbers has come yet");
    }
    if (damaged_lines > 0) {
        *error = damage;
        return false;
    }
    return !rows->lines.ended ||
           REJECT(error, NULL, "%s has no row of numbers", rows->lines.place.source);
}

Rows *rows_open(TableSource source, Error *error)
{
    Rows *rows = allocate_zeroed(sizeof *rows, error);
    if (!rows || !lines_open(&rows->lines, source, error) || !find_first_row(rows, error)) {
        rows_close(rows);
        return NULL;
    }
    rows->first_line = rows->lines.place.line;
    rows->width = rows->cells.filled;
    rows->most_cells = rows->cells.count;
    heading_find_names(&rows->heading, rows->width);
    return rows;
}

void rows_close(Rows *rows)
{
    if (rows)
        lines_close(&rows->lines);
    free(rows);
}

static bool has_table_width(const Rows *rows)
{
    return rows->cells.count >= rows->width && rows->cells.filled <= rows->most_cells;
}

RowResult rows_next(Rows *rows, Error *error)
{
    Cells *cells = &rows->cells;
    if (!rows->begun) {
        rows->begun = true;
        return ROW_READ;
    }
    do {
        if (!lines_next(&rows->lines, error))
            return ROW_FAILED;
        if (rows->lines.ended)
            return ROW_END;
        cells_split(cells, rows->lines.text, rows->separator);
    } while (cells->filled == 0);

    /* Tabs may only have served to align the first row. */
    if (!has_table_width(rows) && rows->separator == '\t')
        cells_split(cells, rows->lines.text, ' ');
    if (has_table_width(rows))
        return ROW_READ;
    error_set(error, STATUS_BAD_INPUT, &rows->lines.place,
              "this row has %zu column%s, but the first row, on line %d, has %zu", cells->filled,
              cells->filled == 1 ? "" : "s", rows->first_line, rows->width);
    return ROW_FAILED;
}

bool rows_number(Rows *rows, size_t column, double whole, double *value, Error *error)
{
    Decimal number;
    if (!cell_number(rows->cells.at[column], whole, &number))
        return refuse_cell(rows, column, "is not a number", error);
    if (!isfinite(number.value))
        return refuse_cell(rows, column, "is too large", error);
    /* Where both marks occur, one of them may group thousands. */
    if (!rows->decimal_mark)
        rows->decimal_mark = number.decimal_mark;
    if (number.decimal_mark && number.decimal_mark != rows->decimal_mark)
        return refuse_cell(rows, column,
                           number.decimal_mark == ','
                               ? "has a comma, but earlier numbers have a decimal point"
                               : "has a point, but earlier numbers have a decimal comma",
                           error);
    *value = number.value;
    return true;
}

Place rows_place(const Rows *rows, size_t column)
{
    const char *line = rows->lines.text;
    return place_shifted(&rows->lines.place,
                         utf8_count(line, (size_t)(rows->cells.at[column].text - line)));
}
