/* --metric: a wave's h_ij, K_ij and Psi4 at the events that --points lists. */
#include "physics/metric.h"
#include "base/signals.h"
#include "cli/command.h"
#include "table/rows.h"

enum { COORDINATES = 4 }; /* T, x, y and z */
enum { BATCH = 128 };     /* rows that are handed to the files at once */

#define FURTHEST 1e100 /* a coordinate; its square must not overflow in any units */

/* The first column of that name, or the width of the table if there is none. */
static size_t column_named(const Rows *rows, const char *name)
{
    size_t column = 0;
    while (column < rows->width && !name_is(rows->heading.names[column], name))
        column++;
    return column;
}

/* A header that names x, y and z says where they are, since codes often put the time last. Without
 * one, nothing is guessed: the table must have the four columns alone. */
static bool find_columns(const Rows *rows, size_t columns[COORDINATES], Error *error)
{
    static const char *const names[COORDINATES] = {"T", "x", "y", "z"};
    const size_t width = rows->width;
    for (int i = 0; i < COORDINATES; i++)
        columns[i] = column_named(rows, names[i]);
    if (columns[0] == width)
        columns[0] = column_named(rows, "time");
    const bool named = columns[1] < width && columns[2] < width && columns[3] < width;
    if (named && columns[0] < width)
        return true;

    const Place place = rows_place(rows, 0);
    if (column_named(rows, "theta") < width)
        return REJECT(error, &place, "the events must be Cartesian: T, x, y and z, and no theta");
    if (width != COORDINATES)
        return REJECT(error, &place,
                      "the table has %zu column%s; the events need four, T, x, y and z%s", width,
                      width == 1 ? "" : "s",
                      width > COORDINATES ? ", or a header with those names" : "");
    for (size_t i = 1; i < COORDINATES && !named; i++)
        columns[i] = i;
    /* The time is in the column that is left. */
    columns[0] = (0 + 1 + 2 + 3) - columns[1] - columns[2] - columns[3];
    return true;
}

typedef struct {
    Rows *rows;
    size_t columns[COORDINATES];
    const Metric *metric;
    double values[1 + MOST_COLUMNS][BATCH]; /* in the order of the file */
} Batch;

static bool read_event(Batch *batch, double event[COORDINATES], Error *error)
{
    for (int i = 0; i < COORDINATES; i++) {
        if (!rows_number(batch->rows, batch->columns[i], 0, &event[i], error))
            return false;
        if (fabs(event[i]) > FURTHEST) {
            const Place place = rows_place(batch->rows, batch->columns[i]);
            return REJECT(error, &place, "a coordinate must lie within %s of 0",
                          number_brief(FURTHEST, 1).text);
        }
    }
    return true;
}

/* Returns the next free column. Adding 0 turns a -0 into 0. */
static int set_values(Batch *batch, size_t row, int column, const double *values, int count)
{
    for (int i = 0; i < count; i++)
        batch->values[column++][row] = values[i] + 0.0;
    return column;
}

/* Counts the rows in `count`. It is less than BATCH only at the end of the table. */
static bool fill_batch(Batch *batch, size_t *count, Error *error)
{
    for (*count = 0; *count < BATCH; ++*count) {
        const RowResult result = rows_next(batch->rows, error);
        double event[COORDINATES];
        if (result != ROW_READ || !read_event(batch, event, error))
            return result == ROW_END;
        const MetricPoint point = metric_at(batch->metric, event[0], event + 1);
        int column = set_values(batch, *count, 0, event, COORDINATES);
        column = set_values(batch, *count, column, point.h, TENSOR_COMPONENTS);
        column = set_values(batch, *count, column, point.k, TENSOR_COMPONENTS);
        set_values(batch, *count, column, (double[]){point.psi4_re, point.psi4_im}, 2);
    }
    return true;
}

static bool write_batches(const Files *files, Batch *batch, Error *error)
{
    Frame frame = {.rows = BATCH, .x = batch->values[0], .exact = true};
    for (int column = 0; column < MOST_COLUMNS; column++)
        frame.values[column] = batch->values[1 + column];
    bool written = true;
    while (written && frame.rows == BATCH)
        written = signals_check(error) && fill_batch(batch, &frame.rows, error) &&
                  files_add(files, CONTENT_METRIC, &frame, error);
    return written;
}

bool metric_write(const Command *command, Error *error)
{
    const Settings *settings = command->settings;
    const char *points = command->options.given[OPTION_POINTS]->text;
    Metric *metric = metric_create(solution_data(command->solution), settings->metric_m,
                                   settings->metric_parity);
    if (!metric)
        return OUT_OF_MEMORY(error);
    Batch batch = {.rows = rows_open((TableSource){.path = points}, error), .metric = metric};
    const bool written = batch.rows && find_columns(batch.rows, batch.columns, error) &&
                         write_batches(&command->delivery.files, &batch, error);
    rows_close(batch.rows);
    metric_destroy(metric);
    return written;
}
