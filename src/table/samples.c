#include "table/samples.h"

#include "base/array.h"
#include "base/words.h"
#include "table/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* If the first time exceeds this, its whole part becomes the epoch, and is subtracted from all
 * times as they are read. A GPS time would otherwise lose its decimals to rounding. */
#define LATE_START 1e3

static bool refuse_name(const Rows *rows, const char *source, const char *name, Error *error)
{
    enum { MOST_LISTED = 12 };
    const char *names[MOST_LISTED + 2] = {NULL};
    if (!*rows->heading.names[1])
        return REJECT(error, NULL, "%s does not name its columns; give a number from 2 to %zu",
                      source, rows->width);
    for (size_t i = 0; i <= MOST_LISTED && i + 1 < rows->width; i++)
        names[i] = i < MOST_LISTED ? rows->heading.names[i + 1] : "a later one";
    return REJECT(error, NULL, "%s has no column called \"%s\"; %s", source, name,
                  words_advise(names, name).text);
}

/* A name that is spelt exactly so wins over those that only name_is() accepts. */
static bool find_name(const Rows *rows, const char *source, const char *name, size_t *column,
                      Error *error)
{
    *column = 0;
    for (int exact = 1; exact >= 0 && *column == 0; exact--) {
        for (size_t i = 0; i < rows->width; i++) {
            if (exact ? strcmp(rows->heading.names[i], name) != 0
                      : !name_is(rows->heading.names[i], name))
                continue;
            if (*column > 0)
                return REJECT(error, NULL,
                              "columns %zu and %zu of %s are both called \"%s\"; give the number",
                              *column, i + 1, source, name);
            *column = i + 1;
        }
    }
    return *column > 0 || refuse_name(rows, source, name, error);
}

static bool choose_column(Samples *samples, const Rows *rows, const char *choice, Error *error)
{
    const char *source = samples->source;
    if (!choice[strspn(choice, DIGITS)])
        samples->column = strtoul(choice, NULL, 10);
    else if (!find_name(rows, source, choice, &samples->column, error))
        return false;
    if (samples->column < 2 || samples->column > rows->width)
        return REJECT(error, NULL,
                      "the strain cannot be column %s of %s, which has %zu columns, with the time "
                      "in column 1",
                      choice, source, rows->width);
    text_copy(samples->column_name, sizeof samples->column_name,
              rows->heading.names[samples->column - 1]);
    return true;
}

/* Some programs number the rows in the first column, and the numbers would pass for times. */
static bool check_time_is_first(const Samples *samples, const Rows *rows, Error *error)
{
    static const char *const no_times[] = {"",   "i",         "n", "index",  "row", "step",
                                           "it", "iteration", "h", "strain", NULL};
    const char *second = rows->heading.names[1];
    return !name_is_time(second) || words_find(no_times, rows->heading.names[0]) < 0 ||
           REJECT(error, NULL, "%s has \"%.60s\" in column 2, but the time must be in column 1",
                  samples->source, second);
}

static bool mentions(const char *text, const char *part)
{
    while (*text && !word_starts_with(text, part))
        text++;
    return *text != '\0';
}

static bool mentions_weyl(const char *text)
{
    static const char *const words[] = {"weyl", "psi4", "psi_4", "psi 4", "Ψ4",
                                        "Ψ₄",   "Ψ_4",  "ψ4",    "ψ₄",    "ψ_4"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (mentions(text, words[i]))
            return true;
    return false;
}

/* A heading may tell how a strain was made from Psi4, so it does not count against a column that is
 * named as a strain. */
static bool is_named_weyl(const Samples *samples, const Rows *rows, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = samples->column_name;
    const bool strain = mentions(name, "strain") || *name == 'h' || word_starts_with(name, "rh");
    return mentions_weyl(slash ? slash : path) || mentions_weyl(name) ||
           word_starts_with(name, "psi") || (!strain && mentions_weyl(rows->heading.text));
}

static bool grow(double **array, size_t capacity)
{
    double *grown = realloc(*array, capacity * sizeof *grown);
    *array = grown ? grown : *array;
    return grown != NULL;
}

static bool add_row(Samples *samples, Rows *rows, Error *error)
{
    double *time = &samples->times[samples->count];
    if (samples->count == 0) {
        if (!rows_number(rows, 0, 0, time, error))
            return false;
        samples->epoch = *time > LATE_START ? floor(*time) : 0;
    }
    if (!rows_number(rows, 0, samples->epoch, time, error) ||
        !rows_number(rows, samples->column - 1, 0, &samples->values[samples->count], error))
        return false;
    if (samples->count++ == 0 || *time > time[-1])
        return true;
    const Place place = rows_place(rows, 0);
    const NumberText now = number_exact(samples->epoch + *time);
    return *time == time[-1]
               ? REJECT(error, &place, "the time %s is repeated; the times in column 1 must rise",
                        now.text)
               : REJECT(error, &place,
                        "the time goes back from %s to %s; the times in column 1 must rise",
                        number_exact(samples->epoch + time[-1]).text, now.text);
}

static bool add_rows(Samples *samples, Rows *rows, Error *error)
{
    for (size_t capacity = 0;;) {
        const RowResult result = rows_next(rows, error);
        if (result != ROW_READ)
            return result == ROW_END;
        if (samples->count == MOST_TABLE_ROWS)
            return REJECT(error, NULL, "%s has more than the limit of %d rows; thin it, or cut it",
                          samples->source, MOST_TABLE_ROWS);
        if (samples->count == capacity) {
            capacity = 2 * capacity + 1024;
            if (!grow(&samples->times, capacity) || !grow(&samples->values, capacity))
                return OUT_OF_MEMORY(error);
        }
        if (!add_row(samples, rows, error))
            return false;
    }
}

bool samples_read(Samples *samples, TableSource source, const char *column, TableBlame *blame,
                  Error *error)
{
    *samples = (Samples){0};
    text_copy(samples->source, sizeof samples->source, table_name(source));
    source.limited = true;
    Rows *rows = rows_open(source, error);
    const bool opened = rows && check_time_is_first(samples, rows, error);
    const bool chosen = opened && choose_column(samples, rows, column, error);
    const bool read = chosen && add_rows(samples, rows, error);
    samples->named_weyl = read && is_named_weyl(samples, rows, source.path);
    *blame = opened && !chosen ? BLAME_COLUMN : BLAME_NONE;
    if (!rows && !source.bytes && strcmp(source.path, "-") != 0 && access(source.path, R_OK) != 0)
        *blame = BLAME_FILE;
    rows_close(rows);
    return read;
}

void samples_free(Samples *samples)
{
    free(samples->times);
    free(samples->values);
    *samples = (Samples){0};
}
