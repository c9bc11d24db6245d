/* Formulas as they are pasted from papers, put into the parser's ASCII. */
#pragma once

#include "formula/formula.h"

enum { NOTATION_SIZE = 4 * FORMULA_MAX_LENGTH };

typedef struct {
    char text[NOTATION_SIZE];
    unsigned short origin[NOTATION_SIZE]; /* of each byte, the last 0 too, in the typed text */
    size_t bytes;
} PlainFormula;

/* Spells out typeset signs, letters, superscripts and spaces, and keeps all else.
 * `typed` has at most FORMULA_MAX_LENGTH bytes. */
void notation_make_plain(PlainFormula *plain, const char *typed);

/* A guess at the plain form of LaTeX, to be offered if it parses. False if it does not fit. */
bool notation_from_latex(char *plain, size_t size, const char *latex);
