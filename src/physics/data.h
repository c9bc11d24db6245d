/* Initial data that satisfy the constraints, and the questions that every kind of them answers.
 *
 * A kind is defined in one of three ways:
 *
 *  - by its free functions, from which the constraints give the other fields (bump, formula);
 *  - by a closed form for all times (regular, logarithmic, pulse);
 *  - by the strain that it sends to null infinity (wave).
 *
 * The first two are given in the grid's own r, and so do not depend on its placement. Most
 * functions here work with psi = phi/mu^3 and the time s = mu t, whose equations are the same in
 * every gauge.
 *
 * A new kind needs a DataType, a file that defines its DataKind, and an entry in data.c. */
#pragma once

#include "base/error.h"
#include "formula/evaluate.h"
#include "physics/spin2.h"
#include "physics/strain.h"

typedef enum {
    DATA_BUMP,
    DATA_REGULAR,
    DATA_LOGARITHMIC,
    DATA_PULSE,
    DATA_FORMULA,
    DATA_WAVE,
    DATA_COUNT
} DataType;

extern const char *const data_names[DATA_COUNT + 1];

enum { MAX_L = 1000 };

/* The free functions of the constraints: phi2, and odd = (phi1 - phi3)/2. */
typedef enum { FREE_PHI2, FREE_ODD, FREE_COUNT } FreeFunction;

/* What formula data are beyond r = 1. */
typedef enum { OUTSIDE_ZERO, OUTSIDE_FORMULA } Outside;

typedef struct {
    double center;
    double width;
    Direction direction;
} Pulse;

typedef struct {
    DataType type;
    double bump_end;
    Outside outside;
    Pulse pulse;
    char formula[FREE_COUNT][FORMULA_MAX_LENGTH + 1];
    char strain[FORMULA_MAX_LENGTH + 1];
    TableOptions table;
    const TableSignal *signal; /* the table's fit, which replaces the typed strain; or NULL */
    Placement place;
} DataOptions;

typedef struct Wave Wave;
typedef struct Data Data;

typedef struct {
    int lowest_l;
    int highest_l; /* for a closed form, the last that is checked to 1e-10 of the field's size */

    /* Sets those members of the data that belong to the kind, or whose default does not suit it. By
     * default the data have no end, kink or landmark, and both their series are 0. */
    bool (*init)(Data *data, const DataOptions *options, Error *error);

    /* Exactly one of the following three defines the data, and the others are NULL. */

    /* phi2 or odd. It is not finite where a formula is undefined. */
    Jet (*free_function)(const Data *data, FreeFunction which, double r);
    /* psi and d psi/ds. It takes m = 1 - s and n = 1 + s, which keep their digits towards null
     * infinity. */
    FieldPoint (*closed_form)(const Data *data, double m, double n, double r);
    /* psi and d psi/ds at t = 0 only. */
    FieldPoint (*psi)(const Data *data, double r);
} DataKind;

extern const DataKind bump_kind, regular_kind, logarithmic_kind, pulse_kind, formula_kind,
    wave_kind;
extern const DataKind *const data_kinds[DATA_COUNT];

struct Data {
    DataType type;
    const DataKind *kind;
    Mode mode;
    double gauge;
    Placement place;
    bool ignores_gauge; /* the same options give the same field in every gauge */
    double extent;      /* the radius beyond which the data vanish; it may be infinite */
    double peak;        /* where the data are largest; set only if they are defined as a solution */
    Kink kink;          /* the worst one of a formula, at a radius r or for a wave a time u */

    /* psi2 and odd/mu^3 as unscaled series: in r, and at the centre in R = 1/r. */
    Series at_cylinder[FREE_COUNT];
    Series at_centre[FREE_COUNT];

    /* Radii at which the data may have a detail that even samples would miss. */
    double landmarks[FREE_COUNT * MOST_LANDMARKS];
    size_t landmark_count;

    /* Each of these belongs to some of the kinds. */
    double weight[FIELDS]; /* the constant factors of a closed form */
    Pulse pulse;
    Formula formula[FREE_COUNT];
    Wave *wave;
};

/* What is known of a type before any data are made. */

bool data_take_l(DataType type, int l);

/* Whether the solution is known in closed form, so that data_exact() gives it. */
bool data_have_closed_form(DataType type);

/* Whether the free functions are the user's formulas, and so may have any flaw. */
bool data_are_typed(DataType type);

/* Whether the type is defined as a solution, and so is the same field in every gauge. The others
 * are defined by their free functions. */
bool data_are_solution(DataType type);

/* Call data_free() in either case. */
bool data_init(Data *data, const DataOptions *options, int l, double gauge, Error *error);
void data_free(Data *data);

/* The strain alone, by strain_of_formula() or strain_of_table(), whichever the options ask for. */
bool data_make_strain(Strain *strain, const DataOptions *options, Placement *own, Error *error);

/* The strain of a wave; NULL for all other data. */
const Strain *data_strain(const Data *data);

/* For typed data: psi at t = 0 less the heads of these series, without the loss of digits that a
 * subtraction would bring. */
FieldPoint data_less_head(const Data *data, const SplitSeries series[FREE_COUNT], double r);

/* For a wave: psi anywhere in space-time, at a = 1/v and b = -1/u. */
void data_wave_at(const Data *data, double a, double b, double psi[FIELDS]);

/* From psi and d psi/ds to phi and d phi/dt. */
FieldPoint data_as_phi(const Data *data, FieldPoint point, double r);

/* The data at t = 0 as psi, and as phi, with their rates. */
FieldPoint data_psi(const Data *data, double r);
FieldPoint data_initial(const Data *data, double r);

/* The closed form as phi, for data that have one. */
FieldPoint data_exact(const Data *data, double t, double r);
