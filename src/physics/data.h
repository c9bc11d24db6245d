/* Initial data that satisfy the constraints, and the solution where it is known. */
#pragma once

#include "base/error.h"
#include "formula/formula.h"
#include "physics/closed_form.h"

typedef enum {
    DATA_BUMP,
    DATA_REGULAR,
    DATA_LOGARITHMIC,
    DATA_PULSE,
    DATA_FORMULA,
    DATA_COUNT
} DataType;

extern const char *const data_names[DATA_COUNT + 1];

enum { MAX_L = 1000 };

/* The free functions of the constraints: phi2, and odd = (phi1 - phi3)/2. */
typedef enum { FREE_PHI2, FREE_ODD, FREE_COUNT } FreeFunction;

/* What formula data are beyond r = 1. */
typedef enum { OUTSIDE_ZERO, OUTSIDE_FORMULA } Outside;

typedef struct {
    DataType type;
    double bump_end;
    Outside outside;
    Pulse pulse;
    char formula[FREE_COUNT][FORMULA_MAX_LENGTH + 1];
} DataOptions;

typedef struct {
    DataType type;
    Mode mode;
    double gauge;
    double bump_end;
    Outside outside;
    ClosedForm form;
    Formula formula[FREE_COUNT];
} Data;

bool data_has_closed_form(DataType type);
int data_lowest_l(DataType type);
int data_highest_l(DataType type);

bool data_init(Data *data, const DataOptions *options, int l, double gauge, Error *error);

/* A free function of bump or formula data. It is not finite where the formula is undefined. */
Jet data_free_function(const Data *data, FreeFunction which, double r);

/* The radius beyond which the data vanish; it may be infinite. */
double data_extent(const Data *data);

/* Adds d psi/ds at t = 0 to psi = phi/mu^3, given r d/dr of its first and last component. */
FieldPoint data_with_rates(const Mode *mode, const double psi[FIELDS], double slope0,
                           double slope4);

/* The data as psi, and as phi. */
FieldPoint data_psi(const Data *data, double r);
FieldPoint data_initial(const Data *data, double r);

/* The closed form, for data that have one. */
FieldPoint data_exact(const Data *data, double t, double r);
