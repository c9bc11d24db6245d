/* What the file of a kind of data provides. Only data.c and those files see this; all others ask
 * the questions in data.h. A new kind needs a DataType, a file, and an entry in data.c. */
#pragma once

#include "physics/data.h"

typedef struct {
    int lowest_l;
    int highest_l; /* for a closed form, the last that is checked to 1e-10 of the field's size */

    /* Sets those members of the data that belong to the kind, or whose default does not suit it. By
     * default the data have no end, kink or landmark, and both their series are 0. */
    bool (*init)(Data *data, const DataOptions *options, Error *error);

    /* Exactly one of these three defines the data. Each does what data_<its name>() does. */
    Jet (*free_function)(const Data *data, FreeFunction which, double r);
    FieldPoint (*closed_form)(const Data *data, double m, double n, double r);
    FieldPoint (*psi)(const Data *data, double r);
} DataKind;

extern const DataKind bump_kind, regular_kind, logarithmic_kind, pulse_kind, formula_kind,
    wave_kind;

/* The logarithmic data share these two steps with the regular ones. The second needs the final
 * weights. */
void regular_set_weights(Data *data);
void regular_set_series(Data *data);
