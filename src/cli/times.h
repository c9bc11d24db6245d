/* The output times that --times or --frames ask for. */
#pragma once

#include "cli/options.h"

typedef struct {
    double *values; /* ascending; release with free() */
    size_t count;
} Times;

/* With neither option, the one time is `fallback`. */
bool times_from_options(Times *times, const Options *options, double start, double end,
                        double fallback, Error *error);
