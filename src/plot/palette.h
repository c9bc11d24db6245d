/* Colours by role, and what becomes of them on a terminal with few. */
#pragma once

#include <stdbool.h>

typedef enum {
    ROLE_TEXT,
    ROLE_MUTED, /* axes and labels */
    ROLE_FAINT, /* guides and the previous curve */
    ROLE_ACCENT,
    ROLE_WARNING,
    ROLE_LEAVING,  /* light that leaves. Themes call it "ingoing", since it runs towards r = 0 */
    ROLE_INCOMING, /* light that comes in, which themes call "outgoing" */
    ROLE_INFINITY,
    ROLE_SERIES, /* the first of five */
    ROLE_COUNT = ROLE_SERIES + 5
} Role;

typedef enum { COLOUR_DEFAULT, COLOUR_INDEX, COLOUR_RGB } ColourKind;

typedef struct {
    ColourKind kind;
    int value; /* an xterm colour number, or 0xrrggbb */
} Colour;

/* A theme gives a few stops, which are blended into levels. The middle level stands for zero. */
enum { HEAT_STOPS = 13, HEAT_LEVELS = 127 };

typedef struct {
    Colour background;
    Colour role[ROLE_COUNT];
    Colour heat[HEAT_STOPS]; /* from the most negative value to the most positive */
    int heat_count;
} Palette;

enum { INK_DEFAULT = -1, DIRECT_COLOURS = 1 << 24 };

/* A palette in a terminal's own colour numbers. */
typedef struct {
    int background;
    int role[ROLE_COUNT];
    bool dim_faint; /* faint has no colour of its own, so it needs the dim attribute */
    bool distinct;  /* colour alone tells the series apart */
    bool shades;    /* a heat map can be painted */
    int heat[HEAT_LEVELS];
    int on_heat[HEAT_LEVELS]; /* for lines and text over each level */
} Inks;

/* `colours` is how many the terminal has; 0 for none. */
Inks palette_inks(const Palette *palette, int colours);

/* 0xrrggbb for an xterm colour number. */
int xterm_rgb(int index);

/* The colour at a fraction of the way along two or more evenly spaced stops, all 0xrrggbb. */
int rgb_blend(const int *stops, int count, double fraction);

/* WCAG 2 contrast ratio, from 1 to 21. */
double contrast_ratio(int rgb, int other_rgb);
