/* One entry of a preset's `expect` block. */
#pragma once

#include "config/document.h"
#include "formula/formula.h"
#include "physics/spin2.h"

typedef enum {
    QUANTITY_NORM,
    QUANTITY_MAX,
    QUANTITY_ERROR,
    QUANTITY_LOG2_ERROR,
    QUANTITY_MAX_ERROR,
    QUANTITY_RATE,
    QUANTITY_ROUGHNESS,
    QUANTITY_RESIDUAL,
    QUANTITY_RADIATION,
    QUANTITY_ECHO,
    QUANTITY_SINGULAR_POWER, /* these three come from the terms on the cylinder */
    QUANTITY_CHARGE,
    QUANTITY_NEWMAN_PENROSE,
    QUANTITY_WAVEFORM, /* from here on, against the `known` one */
    QUANTITY_WAVEFORM_RATE,
    QUANTITY_EXACT_WAVEFORM,
    QUANTITY_COUNT
} Quantity;

extern const char *const quantity_names[QUANTITY_COUNT + 1];

typedef enum { BOUND_ABOVE, BOUND_BELOW, BOUND_VALUE, BOUND_TOLERANCE, BOUND_COUNT } Bound;

/* The keys of a check: the bounds in their order, then the others. */
extern const char *const check_keys[];

enum { ALL_FIELDS = -1, MOST_CHECKS = 500 };

/* Settings as KEY=VALUE,... */
typedef struct {
    char text[501];
    Place place;
} Changes;

typedef struct {
    Place place;
    Quantity quantity;
    int field;                 /* a field, a constraint for QUANTITY_RESIDUAL, or ALL_FIELDS */
    double bound[BOUND_COUNT]; /* NaN where absent */
    Changes set;
    Changes reference;
    char known[FORMULA_MAX_LENGTH + 1]; /* R Psi_4 as a formula in u; empty for 0 */
} Check;

bool check_read(Check *check, const Node *node, Error *error);

const char *check_field_name(const Check *check);
bool check_needs_error(const Check *check);
bool check_accepts(const Check *check, double measured);
