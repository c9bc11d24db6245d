#include "cli/times.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool read_lists(Times *times, const Repeats *lists, double start, double end, Error *error)
{
    const NumberRange range = {start, end, false, NULL};
    size_t count = 0;
    for (size_t i = 0; i < lists->count; i++) {
        const Place place = place_in("--times", (int)i + 1, 1);
        for (const char *next = lists->text[i]; next; count++) {
            if (!options_next_number(&place, lists->text[i], &next, &range, &times->values[count],
                                     error)) {
                text_append(error->text, sizeof error->text, ", where the run ends (time.end)%s",
                            *lists->text[i] == '-' && start == 0
                                ? "; time.start lets it begin earlier"
                                : "");
                return false;
            }
        }
    }
    qsort(times->values, count, sizeof *times->values, ascending);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || times->values[i] > times->values[times->count - 1])
            times->values[times->count++] = times->values[i];
    return true;
}

bool times_from_options(Times *times, const Options *options, double start, double end,
                        double fallback, Error *error)
{
    const Repeats *lists = &options->times;
    size_t room = lists->count > 0 ? lists->count : options->frames ? (size_t)options->frames : 1;
    for (size_t i = 0; i < lists->count; i++)
        for (const char *at = lists->text[i]; *at; at++)
            room += *at == ',';
    *times = (Times){0};
    if (room > MOST_FRAMES)
        return REJECT(error, NULL, "--times has more than %d times", MOST_FRAMES);
    times->values = malloc(room * sizeof *times->values);
    if (!times->values)
        return OUT_OF_MEMORY(error);
    if (lists->count > 0)
        return read_lists(times, lists, start, end, error);

    for (; times->count + 1 < room; times->count++)
        times->values[times->count] =
            number_tidy((start * (double)(room - 1 - times->count) + end * (double)times->count) /
                        (double)(room - 1)) +
            0.0;
    times->values[times->count++] = options->frames ? end : fallback;
    return true;
}
