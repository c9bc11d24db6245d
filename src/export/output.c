#include "export/output.h"

#include "config/preset.h"
#include "export/atomic_file.h"
#include "export/convergence_figure.h"
#include "export/figure.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const output_extensions[] = {".csv", ".dat", ".xg", ".svg", NULL};

struct Output {
    Format format;
    Content content;
    Columns columns;
    const Settings *settings;
    size_t frames; /* that will be added */
    size_t frames_added;
    int file_count;
    AtomicFile files[MOST_COLUMNS];
    FieldSeries series; /* for a figure of the fields */
};

/* FORMAT_COUNT if the name has no known extension. */
static Format format_of(const char *name)
{
    const char *dot = strrchr(name, '.');
    if (strcmp(name, "-") == 0)
        return FORMAT_CSV;
    if (dot && strcmp(dot, ".asc") == 0) /* too special to be suggested with the others */
        return FORMAT_ASC;
    const int found = dot ? words_find(output_extensions, dot) : -1;
    return found < 0 ? FORMAT_COUNT : (Format)found;
}

bool output_check_radius(const char *name, bool finite, const Place *place, Error *error)
{
    return finite || format_of(name) != FORMAT_ASC ||
           REJECT(
               error, place,
               "\"%.80s\" would hold Psi4 at a finite radius, as the Einstein Toolkit writes it; "
               "that takes --exact, --waveform and --radius",
               name);
}

bool output_check_name(const char *name, Content content, const Place *place, Error *error)
{
    if (strlen(name) + sizeof ".phi0" > PATH_MAX)
        return REJECT(error, place, "the file name is too long");
    const unsigned formats = columns_of(content).formats;
    const Format format = format_of(name);
    if (formats & 1U << format)
        return true;
    if (formats == AS_FIGURE)
        return REJECT(error, place, "a picture is written as SVG; end \"%.80s\" in .svg", name);
    if (format == FORMAT_ASC)
        return output_check_radius(name, content == CONTENT_WAVEFORM, place, error);

    const char *extensions[FORMAT_COUNT] = {0};
    for (size_t i = 0, count = 0; output_extensions[i]; i++)
        if (formats & 1U << i)
            extensions[count++] = output_extensions[i];
    return REJECT(error, place, "\"%.80s\" %s; end it in %s", name,
                  format == FORMAT_COUNT ? "does not say which format to write"
                                         : "names a format that cannot hold this table",
                  words_list(extensions).text);
}

static int count_files(const char *name, Content content)
{
    return format_of(name) == FORMAT_XG ? columns_of(content).count : 1;
}

static void name_file(const char *name, Content content, int index, char path[PATH_MAX])
{
    const char *dot = strrchr(name, '.');
    if (format_of(name) == FORMAT_XG)
        text_format(path, PATH_MAX, "%.*s.%s%s", (int)(dot - name), name,
                    columns_of(content).names[index], dot);
    else
        text_copy(path, PATH_MAX, name);
}

bool output_exists(const char *name, Content content)
{
    for (int i = 0; i < count_files(name, content); i++) {
        char path[PATH_MAX];
        name_file(name, content, i, path);
        if (access(path, F_OK) == 0)
            return true;
    }
    return false;
}

bool output_replaces(const char *name, Content content, const char *path)
{
    for (int i = 0; i < count_files(name, content); i++) {
        char own[PATH_MAX];
        name_file(name, content, i, own);
        if (atomic_same_file(own, path))
            return true;
    }
    return false;
}

bool output_clash(const char *a, Content a_content, const char *b, Content b_content)
{
    for (int i = 0; i < count_files(a, a_content); i++) {
        char path[PATH_MAX];
        name_file(a, a_content, i, path);
        if (output_replaces(b, b_content, path))
            return true;
    }
    return false;
}

static void write_header(FILE *file, const char *prefix, char separator, const Columns *columns)
{
    fputs(prefix, file);
    if (columns->timed)
        fprintf(file, "t%c", separator);
    fputs(columns->x_name, file);
    for (int k = 0; k < columns->count; k++)
        fprintf(file, "%c%s", separator, columns->names[k]);
    fputc('\n', file);
}

/* A row of a table. It is gathered and then written at once, which is much faster than a call of
 * the C library for each number. */
typedef struct {
    char separator;
    size_t length;
    char text[(2 + MOST_COLUMNS) * NUMBER_SIZE];
} Row;

static void row_add(Row *row, NumberText number)
{
    const size_t length = strlen(number.text);
    memcpy(row->text + row->length, number.text, sizeof number.text);
    row->length += length;
    row->text[row->length++] = row->separator;
}

/* Leaves the row empty for the next. */
static void row_write(Row *row, FILE *file)
{
    row->text[row->length - 1] = '\n';
    fwrite(row->text, 1, row->length, file);
    row->length = 0;
}

static void write_rows(FILE *file, char separator, const Frame *frame, const Columns *columns)
{
    const NumberText t = number_portable(frame->t, true);
    Row row = {.separator = separator};
    for (size_t i = 0; i < frame->rows; i++) {
        if (columns->timed)
            row_add(&row, frame->row_times ? number_portable(frame->row_times[i], true) : t);
        row_add(&row, columns->x_is_count ? number_exact(frame->x[i])
                                          : number_portable(frame->x[i], true));
        for (int k = 0; k < columns->count; k++)
            row_add(&row, number_portable(frame->values[k][i], k < columns->coordinates));
        row_write(&row, file);
    }
}

/* A mode as the Einstein Toolkit's Multipole thorn writes it: T, Re Psi4 and Im Psi4, with no
 * factor R. The Toolkit's Psi4 is -h'', the negative of ours. Subtracting ours from 0 changes its
 * sign without ever giving -0. */
static void write_asc_rows(FILE *file, const Frame *frame)
{
    const double *psi4 = frame->values[columns_position(COLUMN_PSI4)];
    Row row = {.separator = ' '};
    for (size_t i = 0; i < frame->rows; i++) {
        row_add(&row, number_portable(number_tidy(frame->x[i] + frame->radius), true));
        row_add(&row, number_portable(0 - psi4[i] / frame->radius, false));
        row_add(&row, number_portable(0, false));
        row_write(&row, file);
    }
}

/* Without their "# ", these lines are a preset that ends in comments. The version has a mark of its
 * own, since the manual's recipe for gnuplot takes the first line after "# # " for the names. */
static void write_dat_header(FILE *file, const Output *output, const Frame *frame)
{
    preset_write(file, "# ", output->settings, NULL, 0);
    fputs("# ## written by " PACKAGE_STRING "\n", file);
    if (frame->remark)
        fprintf(file, "# ## %s\n", frame->remark);
    if (frame->radius > 0)
        fprintf(file, "# # --radius %s\n", number_exact(frame->radius).text);
    write_header(file, "# # ", ' ', &output->columns);
}

static void write_xg_frame(FILE *file, const Frame *frame, int column)
{
    fprintf(file, "\"Time = %s\n", number_exact(frame->t).text);
    Row row = {.separator = ' '};
    for (size_t i = 0; i < frame->rows; i++) {
        row_add(&row, number_portable(frame->x[i], true));
        row_add(&row, number_portable(frame->values[column][i], false));
        row_write(&row, file);
    }
    fputc('\n', file);
}

Output *output_open(const char *name, Content content, const Settings *settings, size_t frames,
                    Error *error)
{
    Output *output = calloc(1, sizeof *output);
    bool opened = (output || OUT_OF_MEMORY(error)) && output_check_name(name, content, NULL, error);
    for (int i = 0; opened && i < count_files(name, content); i++) {
        char path[PATH_MAX];
        name_file(name, content, i, path);
        opened = atomic_open(&output->files[output->file_count++], path, error);
    }
    if (!opened) {
        output_close(output);
        return NULL;
    }

    output->format = format_of(name);
    output->columns = columns_of(content);
    output->content = content;
    output->settings = settings;
    output->frames = frames;
    if (output->format == FORMAT_CSV)
        write_header(output->files[0].stream, "", ',', &output->columns);
    return output;
}

/* The fields are drawn once all their frames are there. False when memory is short. */
static bool add_to_figure(Output *output, const Frame *frame, size_t index)
{
    FILE *file = output->files[0].stream;
    if (output->content == CONTENT_FIELDS)
        return field_series_add(&output->series, frame, index, output->frames);
    if (output->content == CONTENT_PICTURE)
        return picture_write(file, output->settings, frame->picture, frame->exact);
    if (output->content == CONTENT_CONVERGENCE)
        convergence_figure_write(file, output->settings, frame);
    else
        figure_write_signal(file, output->settings, output->content, frame);
    return true;
}

bool output_add(Output *output, const Frame *frame, Error *error)
{
    const size_t index = output->frames_added++;
    if (output->format == FORMAT_SVG)
        return add_to_figure(output, frame, index) || OUT_OF_MEMORY(error);
    for (int i = 0; i < output->file_count; i++) {
        FILE *file = output->files[i].stream;
        if (output->format == FORMAT_DAT && index == 0)
            write_dat_header(file, output, frame);
        else if (output->format == FORMAT_DAT && output->columns.timed)
            fputs("\n\n", file);
        if (output->format == FORMAT_XG)
            write_xg_frame(file, frame, i);
        else if (output->format == FORMAT_ASC)
            write_asc_rows(file, frame);
        else
            write_rows(file, output->format == FORMAT_CSV ? ',' : ' ', frame, &output->columns);
        if (!atomic_check(&output->files[i], error))
            return false;
    }
    return true;
}

bool output_finish(Output *output, Error *error)
{
    if (output->series.count > 0)
        figure_write_fields(output->files[0].stream, output->settings, &output->series,
                            output->frames);
    for (int i = 0; i < output->file_count; i++)
        if (!atomic_finish(&output->files[i], error))
            return false;
    return true;
}

bool output_publish(Output *output, Error *error)
{
    for (int i = 0; i < output->file_count; i++)
        if (!atomic_publish(&output->files[i], error))
            return false;
    return true;
}

void output_close(Output *output)
{
    if (!output)
        return;
    for (int i = 0; i < output->file_count; i++)
        atomic_discard(&output->files[i]);
    field_series_free(&output->series);
    free(output);
}
