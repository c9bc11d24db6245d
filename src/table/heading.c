#include "table/heading.h"

#include "base/words.h"

#include <string.h>

enum { MOST_HEADING_LINES = 100000 };

bool heading_add(Heading *heading, const char *line)
{
    const size_t length = strlen(line);
    if (heading->length + length + 2 > sizeof heading->text)
        heading->length = 0;
    memcpy(heading->text + heading->length, line, length);
    heading->length += length;
    memcpy(heading->text + heading->length++, "\n", 2);
    return ++heading->line_count < MOST_HEADING_LINES;
}

bool name_is(const char *name, const char *wanted)
{
    const size_t digits = strspn(name, DIGITS);
    const char *bare = digits > 0 && name[digits] == ':' ? name + digits + 1 : name;
    /* strchr() finds the terminator too, so the name may also end after the word. */
    return word_equal(name, wanted) ||
           (word_starts_with(bare, wanted) && strchr(" :([/", bare[strlen(wanted)]));
}

bool name_is_time(const char *name)
{
    return name_is(name, "t") || name_is(name, "time") || name_is(name, "u");
}

/* Between blanks, "Time (s)" is two cells but one name. */
static void join_units(Cells *names)
{
    size_t kept = 0;
    for (size_t i = 0; i < names->filled; i++) {
        const TableCell cell = names->at[i];
        if (kept > 0 && (*cell.text == '(' || *cell.text == '['))
            names->at[kept - 1].length =
                (size_t)(cell.text - names->at[kept - 1].text) + cell.length;
        else
            names->at[kept++] = cell;
    }
    names->filled = kept;
}

/* Whether some separator splits a line into `width` names. If so, each cell is then a string. */
static bool split_names(Heading *heading, const char *line, size_t width)
{
    char *copy = heading->line_of_names;
    Cells *names = &heading->cells;
    line += strspn(line, "#%!/ ");
    if (word_starts_with(line, "columns:"))
        line += strlen("columns:");
    text_format(copy, sizeof heading->line_of_names, "%.*s", (int)strcspn(line, "\n"), line);
    const bool only_a_rule = !copy[strspn(copy, "-=_ \t")];
    for (const char *separator = SEPARATORS; *separator && !only_a_rule; separator++) {
        cells_split(names, copy + strspn(copy, "\t"), *separator);
        if (*separator == ' ')
            join_units(names);
        if (names->filled != width)
            continue;
        for (const TableCell *name = names->at; name < names->at + width; name++)
            copy[(size_t)(name->text - copy) + name->length] = '\0';
        return true;
    }
    return false;
}

/* The last line that fits wins, but one that starts with the time's name wins over others, such as
 * a line of units below it. */
void heading_find_names(Heading *heading, size_t width)
{
    char *best = NULL;
    bool best_names_time = false;
    for (char *line = heading->text; *line; line += strcspn(line, "\n") + 1) {
        if (!split_names(heading, line, width))
            continue;
        const bool names_time = name_is_time(heading->cells.at[0].text);
        if (names_time || !best_names_time) {
            best = line;
            best_names_time = names_time;
        }
    }
    if (best && split_names(heading, best, width))
        memset(best, ' ', strcspn(best, "\n"));
    for (size_t column = 0; column < width; column++)
        heading->names[column] = best ? heading->cells.at[column].text : "";
}
