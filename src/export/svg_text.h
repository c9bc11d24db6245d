/* Text in an SVG figure. Labels are written as on the screen, and are typeset as in a paper:
 *
 * - A letter that stands alone is a variable, and is slanted. So are the two in dE/du.
 * - Unicode's raised and lowered digits become scripts, as does whatever stands in ^{} or _{}.
 * - A hyphen before a digit becomes a minus sign. */
#pragma once

#include "base/text.h"

#include <stdio.h>

#define PALE_INK "#555"

enum { LABEL_SIZE = 256 }; /* room for the text of a label */

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

typedef struct {
    int size;
    const char *colour; /* or NULL for the usual ink */
    Alignment alignment;
    bool halo; /* a white outline keeps it legible on a heat map */
} Font;

void svg_text(FILE *file, double x, double y, Font font, const char *format, ...) PRINTF_LIKE(5, 6);

/* A user's text, which is not typeset. To fit the width it is set smaller, and then cut short. */
void svg_verbatim(FILE *file, double x, double y, Font font, double width, const char *text);

/* The same text as the content of an element. */
void svg_escape(FILE *file, const char *text);

/* An estimate that errs on the wide side, since the reader's fonts are unknown. */
double svg_text_width(const char *text, int size);

/* A number for a label, with `digits` significant digits, or all before the point if it is below a
 * million. An exponent is written as a power of 10. */
NumberText svg_number(double value, int digits);
