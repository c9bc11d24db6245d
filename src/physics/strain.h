/* A strain h(u) that the user has typed, as a table from u = -infinity to +infinity. */
#pragma once

#include "base/error.h"
#include "formula/evaluate.h"
#include "numerics/piecewise.h"
#include "physics/gauge.h"

/* One side of u = 0, over |u|. The table's channels are h less its limit at that end, and then h',
 * h'' and h'''. */
typedef struct {
    double sign; /* of u */
    double limit;
    SplitSeries series; /* in 1/|u|. The head is the limit, and the rest is the tail. */
    Piecewise table;
    double end; /* of the table; beyond it the tail is all there is, or all is negligible */
} StrainSide;

typedef struct {
    StrainSide sides[END_COUNT];
    double size; /* the largest distance of h from a limit */
    double peak; /* the |u| of the largest h'' */
} Strain;

/* Refuses a strain without limits, or without two continuous derivatives. The strain must be zeroed
 * before; call strain_free() in either case. */
bool strain_init(Strain *strain, const Formula *formula, Error *error);
void strain_free(Strain *strain);

/* Sets the channels at u, and gives the side whose limit is left out of the first. */
const StrainSide *strain_at(const Strain *strain, double u, double value[FIT_CHANNELS]);
