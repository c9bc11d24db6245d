/* The command line. */
#pragma once

#include "config/preset.h"
#include "export/frame.h"

typedef enum {
    MODE_VIEWER,
    MODE_HEADLESS,
    MODE_EXACT,
    MODE_CYLINDER,
    MODE_TEST,
    MODE_CONVERGE,
    MODE_SCREENSHOT,
    MODE_LIST,
    MODE_PRINT_CONFIG,
    MODE_COMPLETE,
    MODE_HELP,
    MODE_VERSION,
    MODE_COUNT
} ProgramMode;

enum { MOST_FRAMES = 100000, MOST_GRIDS = 32, MOST_REPEATS = 8 };

/* The arguments of an option that adds to a list each time it is given. */
typedef struct {
    const char *text[MOST_REPEATS];
    size_t count;
} Repeats;

/* --set, or an option that is short for one setting. */
typedef struct {
    const char *text;
    int setting; /* that `text` is the value of; or -1, where it is KEY=VALUE */
    int repeat;  /* of the option, counted from 1; messages give it as the line */
    const char *option;
} Override;

typedef struct {
    ProgramMode mode;
    const char *preset; /* or NULL */
    const char *wave;   /* or NULL */
    const char *points; /* likewise */
    Override *overrides;
    size_t override_count;
    Repeats outputs[CONTENT_COUNT];
    Repeats times;
    Retarded retarded; /* no samples unless it is given */
    double radius;     /* of the waveform; INFINITY unless it is given */
    bool radius_had_comma;
    int frames; /* or 0 */
    bool json;
    char *keys; /* or NULL */
    int grids[MOST_GRIDS];
    size_t grid_count;
    char *reference; /* or NULL */
    int columns;
    int rows;
    int jobs;
    Simd simd;
    const char *completing;
} Options;

/* Call options_free() whether or not this succeeds. */
bool options_parse(Options *options, int argc, char **argv, Error *error);
void options_free(Options *options);

/* Whether a file is to be written against retarded time. */
static inline bool options_want_waveform(const Options *options)
{
    return options->outputs[CONTENT_WAVEFORM].count + options->outputs[CONTENT_STRAIN].count > 0;
}

/* How much of the exact solution the files need. */
static inline Reach options_reach(const Options *options, const Settings *settings)
{
    const bool diagram = options->outputs[CONTENT_PICTURE].count > 0 &&
                         settings->picture == PICTURE_PHYSICAL && !picture_is_cut(settings);
    return diagram || (options->mode == MODE_EXACT && options_want_waveform(options)) ? REACH_ALL
                                                                                      : REACH_GRID;
}

/* Loads a preset and lays the options over it. Call preset_free() in either case. */
bool options_load_preset(const Options *options, const char *name, Search search, Preset *preset,
                         Error *error);

/* Reads the next number of a list with commas, which begins at `start`. *next is NULL after the
 * last. */
bool options_next_number(const Place *start, const char *list, const char **next,
                         const NumberRange *range, double *value, Error *error);
