/* The functions of one argument that a formula may use. To add one, give it an entry in the table
 * in functions.c, and a line in scriscope(5). */
#pragma once

#include "formula/germ.h"
#include "formula/wide.h"

/* What the interpreters must look out for. */
typedef enum {
    TRAIT_NONE,
    TRAIT_GROWS,     /* it may overflow, or magnify rounding */
    TRAIT_PERIODIC,  /* its period divides 2 pi */
    TRAIT_BRANCHES,  /* it is not smooth where its argument is 0 */
    TRAIT_LOGARITHM, /* the same, and it loses digits where its argument is 1 */
} FunctionTrait;

typedef struct {
    const char *name;
    Jet (*jet)(Jet u);
    Germ (*germ)(Approach *approach, const Germ *u);
    WideJet (*wide)(WideJet u); /* optional: for an argument or a result beyond a double's range */
    FunctionTrait trait;
} Function;

enum { NEGATION = 0 }; /* the place of the sign "-" in the table */
enum { MOST_FUNCTIONS = 32 };

/* It ends with an entry without a name. */
extern const Function formula_functions[MOST_FUNCTIONS];
