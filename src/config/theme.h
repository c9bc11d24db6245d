/* Themes: a palette, read from YAML. */
#pragma once

#include "config/catalog.h"
#include "plot/palette.h"

typedef struct {
    char description[401];
    Palette palette;
} Theme;

/* The keys of a theme: the roles in their order, then the others. */
extern const char *const theme_keys[];

/* Changes the parts of `theme` that the document gives. */
bool theme_read(Theme *theme, const Document *document, Error *error);

/* What the named theme leaves out is as in the shipped `auto`. */
bool theme_load(Theme *theme, const char *name, const Place *place, Error *error);
