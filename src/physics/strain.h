/* A strain h(u) in grid units, as a table of Chebyshev series from u = -infinity to +infinity. It
 * is made from a formula (formula_strain.h) or from samples. A Strain may be moved by assignment.
 */
#pragma once

#include "base/error.h"
#include "formula/evaluate.h"
#include "formula/landmarks.h"
#include "numerics/piecewise.h"
#include "physics/gauge.h"

enum { STRAIN_CHANNELS = 4 }; /* h and its first three derivatives */

/* One side of u = 0, over |u|. The table's channels are h less its limit at that end, and then h',
 * h'' and h''', all by u. It has at least one piece, and the first begins at 0. */
typedef struct {
    double sign; /* of u */
    double limit;
    SplitSeries series; /* in 1/|u|. The head is the limit, and the rest is the tail. */
    Piecewise table;
    double end; /* of the table; beyond it the tail is all there is, or all is negligible */
} StrainSide;

typedef struct {
    StrainSide sides[END_COUNT];
    double size;      /* the largest distance of h from a limit */
    double peak;      /* the |u| of the largest h'' */
    Kink kink;        /* of a typed strain; its order is at least 3 */
    Formula *formula; /* in grid units, and owned by the strain; NULL if it was made from samples */
} Strain;

/* A side that reaches its limit within its table. That table and its end are still to be set. */
StrainSide strain_side_without_tail(End end, double limit);

void strain_free(Strain *strain);

/* Sets the channels at u, and gives the side whose limit is left out of the first. */
const StrainSide *strain_at(const Strain *strain, double u, double value[FIT_CHANNELS]);
