/* The one table of options. It drives their parsing, --help and completion. */
#pragma once

#include "cli/options.h"

/* The options that choose a mode have its number. */
typedef enum {
    OPTION_SET = MODE_COUNT,
    OPTION_WAVE,
    OPTION_OUTPUT, /* this and the next five in the order of Content */
    OPTION_RADIATION,
    OPTION_WAVEFORM,
    OPTION_STRAIN,
    OPTION_PICTURE,
    OPTION_METRIC,
    OPTION_POINTS,
    OPTION_RETARDED,
    OPTION_RADIUS,
    OPTION_TIMES,
    OPTION_FRAMES,
    OPTION_JSON,
    OPTION_REFERENCE,
    OPTION_KEYS,
    OPTION_THEME,
    OPTION_GLYPHS,
    OPTION_JOBS,
    OPTION_SIMD,
    OPTION_END
} OptionId;

enum { OPTION_FIRST = MODE_HEADLESS };

typedef struct {
    const char *name;     /* with its dashes */
    int letter;           /* or 0 */
    unsigned modes;       /* a bit for each mode in which it has a meaning */
    const char *argument; /* or NULL */
    const char *help;
} OptionSpec;

extern const OptionSpec option_table[OPTION_END];

void print_usage(FILE *file);
