#include "table/lines.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

enum { MINUS_SIGN = 0x2212 };

static bool refuse_to_read(const Lines *lines, Error *error)
{
    return errno == ENOMEM
               ? OUT_OF_MEMORY(error)
               : REJECT(error, NULL, "cannot read %s: %s", lines->place.source, strerror(errno));
}

static bool check_size(const Lines *lines, uintmax_t bytes, Error *error)
{
    return !lines->limited || bytes <= (uintmax_t)MOST_TABLE_MIB << 20U ||
           REJECT(error, NULL, "%s is larger than the limit of %d MiB for a table",
                  lines->place.source, MOST_TABLE_MIB);
}

/* Reads on if the buffer might end within the next character. */
static bool fill_buffer(Lines *lines, Error *error)
{
    TextDecoder *decoder = &lines->decoder;
    const size_t kept = (size_t)(decoder->end - decoder->next);
    if (kept > UTF8_MAX || !lines->file || feof(lines->file))
        return true;
    memmove(lines->buffer, decoder->next, kept);
    const size_t added = fread(lines->buffer + kept, 1, sizeof lines->buffer - kept, lines->file);
    decoder->next = lines->buffer;
    decoder->end = lines->buffer + kept + added;
    lines->bytes_read += added;
    return ferror(lines->file) ? refuse_to_read(lines, error)
                               : check_size(lines, lines->bytes_read, error);
}

const char *table_name(TableSource source)
{
    return strcmp(source.path, "-") == 0 ? "<stdin>" : source.path;
}

bool lines_open(Lines *lines, TableSource source, Error *error)
{
    lines->place = place_in(table_name(source), 0, 0);
    lines->limited = source.limited;
    if (source.bytes) {
        lines->decoder = decode_start(source.bytes, source.size);
        return true;
    }
    lines->file = strcmp(source.path, "-") == 0 ? stdin : fopen(source.path, "rb");
    if (lines->file == stdin && feof(stdin))
        return REJECT(error, NULL,
                      "standard input can be read only once; save the table as a file");
    struct stat status;
    if (!lines->file || fstat(fileno(lines->file), &status) != 0)
        return refuse_to_read(lines, error);
    lines->decoder.next = lines->decoder.end = lines->buffer;
    if (!check_size(lines, (uintmax_t)status.st_size, error) || !fill_buffer(lines, error))
        return false;
    lines->decoder = decode_start(lines->buffer, lines->bytes_read);
    return true;
}

void lines_close(Lines *lines)
{
    if (lines->file && lines->file != stdin)
        fclose(lines->file);
}

/* Nearly all of a table is printable ASCII, which needs no decoding. Returns the new length. */
static size_t copy_ascii(Lines *lines, size_t length)
{
    TextDecoder *decoder = &lines->decoder;
    if (decoder->unit > 1 || decoder->after_return)
        return length;
    const unsigned char *next = decoder->next;
    const unsigned char *end = decoder->end;
    while (next < end && length < MOST_LINE_BYTES && *next >= ' ' && *next <= '~')
        lines->text[length++] = (char)*next++;
    decoder->next = next;
    return length;
}

bool lines_next(Lines *lines, Error *error)
{
    Place *place = &lines->place;
    place->line += place->line < INT_MAX;
    place->column = 1;
    size_t length = 0;
    while (length <= MOST_LINE_BYTES) {
        length = copy_ascii(lines, length);
        if (!fill_buffer(lines, error))
            return false;
        const bool at_end = lines->decoder.next == lines->decoder.end;
        const uint32_t code = at_end ? '\n' : decode_next(&lines->decoder);
        if (code == '\n') {
            lines->text[length] = '\0';
            lines->ended = at_end && length == 0;
            return true;
        }
        if (code == NO_CHARACTER)
            continue;
        if (!decode_accept(code, place, error))
            return false;
        length += utf8_encode(code == MINUS_SIGN ? '-' : code, lines->text + length);
    }
    return REJECT(error, place,
                  "the line is longer than the limit of %d KiB; a table has a line for each row",
                  MOST_LINE_BYTES >> 10);
}
