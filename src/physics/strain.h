/* A strain h(u) in grid units, as a table of Chebyshev series from u = -infinity to +infinity. It
 * is made from a typed formula (formula_strain.c) or from samples (table_strain.c). */
#pragma once

#include "base/error.h"
#include "formula/evaluate.h"
#include "formula/landmarks.h"
#include "numerics/piecewise.h"
#include "physics/gauge.h"
#include "physics/placement.h"
#include "table/table_signal.h"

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

/* These tabulate the user's strain in the grid units of `place`. If `own` is not NULL, they take a
 * placement that puts the signal at about |u| <= 1 instead, and store it there. A formula is
 * refused if it has no limits, or no two continuous derivatives. The strain keeps no pointer to its
 * source. It must be zeroed before; call strain_free() in either case. */
bool strain_of_formula(Strain *strain, const char *text, Placement place, Placement *own,
                       Error *error);
bool strain_of_table(Strain *strain, const TableSignal *signal, Placement place, Placement *own,
                     Error *error);
void strain_free(Strain *strain);

/* Sets the channels at u, and gives the side whose limit is left out of the first. */
const StrainSide *strain_at(const Strain *strain, double u, double value[FIT_CHANNELS]);
