#include "cli/times.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool read_list(Times *times, const char *list, double end, Error *error)
{
    const NumberRange range = {0, end, false, NULL};
    size_t count = 0;
    for (const char *next = list; next; count++) {
        if (!options_next_number("--times", list, &next, &range, &times->values[count], error)) {
            text_append(error->text, sizeof error->text, ", where the run ends (time.end)");
            return false;
        }
    }
    qsort(times->values, count, sizeof *times->values, ascending);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || times->values[i] > times->values[times->count - 1])
            times->values[times->count++] = times->values[i];
    return true;
}

bool times_from_options(Times *times, const Options *options, double end, double fallback,
                        Error *error)
{
    size_t room = options->frames ? (size_t)options->frames : 1;
    for (const char *at = options->times; at && *at; at++)
        room += *at == ',';
    *times = (Times){0};
    if (room > MOST_FRAMES)
        return REJECT(error, NULL, "--times has more than %d times", MOST_FRAMES);
    times->values = malloc(room * sizeof *times->values);
    if (!times->values)
        return OUT_OF_MEMORY(error);
    if (options->times)
        return read_list(times, options->times, end, error);

    for (; times->count + 1 < room; times->count++)
        times->values[times->count] = number_tidy(end * (double)times->count / (double)(room - 1));
    times->values[times->count++] = options->frames ? end : fallback;
    return true;
}
