/* Numbers and choices as people type them, in files, options and the viewer alike. */
#pragma once

#include "base/error.h"
#include "base/words.h"
#include "formula/formula.h"

typedef struct {
    double low;
    double high;
    bool whole;
    const char *also; /* words that the caller accepts besides, such as "auto"; or NULL */
} NumberRange;

/* "a whole number from 1 to 120" */
Advice range_describe(const NumberRange *range);

/* Takes 0.5, .5, 5e-1 and 0,5, but not 1,000, which could be 1 or 1000. A whole number may be
 * written 3.0. `name` says in a message what the value is for. */
bool scalar_number(const char *text, const NumberRange *range, const char *name, const Place *place,
                   double *value, Error *error);

bool scalar_choice(const char *text, const char *const *choices, const char *name,
                   const Place *place, int *index, Error *error);

/* Refuses text that is no formula in that variable. */
bool scalar_formula(const char *text, FormulaVariable variable, const char *name,
                    const Place *place, Error *error);

/* Copies text into a buffer, refusing what does not fit. */
bool scalar_text(const char *text, char *buffer, size_t size, const char *name, const Place *place,
                 Error *error);
