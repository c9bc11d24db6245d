/* The data term by term on the cylinder, and what that means on null infinity.
 *
 * Each power of r in the data evolves by itself, in every gauge: psi_k = r^p F_k(s), where s = mu t
 * runs from -1 at I- to 1 at I+. Of the two coefficients of a whole power p <= l, one gives a
 * polynomial. The other is singular: it puts (1 - s)^(p - 2) and a logarithm into phi4. Friedrich's
 * regularity condition says that there is no such term. */
#pragma once

#include "physics/data.h"

/* r^power ln(1/r)^logs, with its coefficients in psi2 and in odd/mu^3. */
typedef struct {
    double power, logs;
    double even, odd;
    double error; /* of either */
} CylinderTerm;

typedef enum { VERDICT_UNKNOWN, VERDICT_YES, VERDICT_NO } Verdict;

/* Past or future null infinity. A number that does not exist or cannot be told is NaN. */
typedef struct {
    Verdict smooth;
    Verdict finite[FIELDS];
    CylinderTerm culprit;  /* the first singular term, less its regular part; if there is one */
    double logs;           /* the power of ln R that it brings to null infinity */
    double regular_below;  /* the first power that is not known to be regular */
    double charge;         /* psi2 at that end of the cylinder */
    double newman_penrose; /* the constant, for l = 2 */
} CylinderEnd;

typedef struct {
    Mode mode;
    int count;
    CylinderTerm terms[2 * SERIES_TERMS]; /* the largest first, and none that is only rounding */
    double truncation;                    /* the terms from this power on cannot be told */
    double neglected; /* the largest coefficient up to r^(l+1) that was taken for rounding */
    CylinderEnd ends[END_COUNT];
    bool of_strain; /* for a wave; a culprit is then its tail `even` |u|^-power ln|u|^logs */

    /* These three are set by split_data_init(). */
    Placement place;
    bool of_samples; /* the strain comes from a table, so it has no tails by construction */
    Kink kink; /* of typed data, away from the cylinder, at a radius r or for a wave a time u */
} Cylinder;

/* Makes the terms and verdicts from the series of psi2 and odd/mu^3, for data of this size. For a
 * wave, give its strain, whose tails and limits then decide the verdicts, the charges and the
 * constants. For other data `strain` is NULL. */
Cylinder cylinder_of(const Mode *mode, const Series series[FREE_COUNT], double size,
                     const Strain *strain);

/* Whether a term of this series cannot be told from the rounding of data of this size. */
bool cylinder_is_rounding(const Series *series, const Term *term, double size);

/* Whether the field is smooth on all of that end of null infinity. CylinderEnd.smooth speaks only
 * for the terms on the cylinder, but a kink of the data reaches null infinity too. */
Verdict cylinder_is_smooth(const Cylinder *cylinder, End end);

bool cylinder_term_is_whole(const CylinderTerm *term);

/* The first term that is no whole power, or NULL. */
const CylinderTerm *cylinder_first_rough(const Cylinder *cylinder);

/* The term with a whole power. Its coefficients are NaN if they cannot be told. */
CylinderTerm cylinder_term(const Cylinder *cylinder, int power);

/* Which coefficient of a whole term is singular, and its value; 0 above l. */
FreeFunction cylinder_singular_function(int l, int power);
double cylinder_singular(int l, const CylinderTerm *term);

/* F_k(s) of a term without a logarithm, for a plot: good to about 1e-5. The `count` values of s are
 * the middles of even parts of the way from -1 to 1, and field k fills values[k * count] onwards.
 */
void cylinder_profile(const Mode *mode, const CylinderTerm *term, int count, double *values);
