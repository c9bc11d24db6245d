/* Finite numbers that stand for 0 and for infinity, in grid units.
 *
 * The exact solution has limits on null infinity, on the cylinder and on the light cone of the
 * centre, but its formulas divide by 0 there. So it is evaluated a tiny way off instead. The four
 * distances must keep their order, since one limit is taken inside another. Each is a power of 2,
 * so that its reciprocal is exact: a coordinate a or b of 2^-n is a time v or -u of 2^n. */
#pragma once

#include <float.h>

#define SCRI_OCTAVES 160
#define TABLE_OCTAVES 72
#define CYLINDER_OCTAVES 60
#define CONE_OCTAVES 50

#define TWO_TO_LITERAL(n) 0x1p##n
#define TWO_TO(n) TWO_TO_LITERAL(n)

/* An a or b of 0, which is null infinity. The gap 1 - |s| takes this value there too. */
#define ON_SCRI (1 / TWO_TO(SCRI_OCTAVES))

/* No table of data begins below the radius TABLE_START, and no table of a strain goes on after the
 * time |u| = TABLE_END. A time or a radius R beyond TABLE_END counts as infinite. */
#define TABLE_END TWO_TO(TABLE_OCTAVES)
#define TABLE_START (1 / TABLE_END)

/* The radius r = 0, which is spatial infinity. */
#define ON_CYLINDER (1 / TWO_TO(CYLINDER_OCTAVES))

/* A time u or v of 0, which is the light cone of the centre. There a or b is 1/ON_CONE. */
#define ON_CONE (1 / TWO_TO(CONE_OCTAVES))

_Static_assert(4 * SCRI_OCTAVES < -DBL_MIN_EXP, "the fields hold the fourth power of a/b");
_Static_assert(SCRI_OCTAVES >= TABLE_OCTAVES + DBL_MANT_DIG,
               "null infinity must vanish in rounding beside every radius of a table");
_Static_assert(TABLE_OCTAVES > CYLINDER_OCTAVES + 2,
               "the cylinder must lie inside the tables, or it would count as null infinity");
_Static_assert(CYLINDER_OCTAVES >= DBL_MANT_DIG, "a term in r must vanish in rounding there");
_Static_assert(CONE_OCTAVES < DBL_MANT_DIG,
               "u + v must still tell the two sides of the cone apart");
