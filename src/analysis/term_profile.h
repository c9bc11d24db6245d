/* One power of r in the data by itself, along the cylinder from I- to I+. */
#pragma once

#include "exact/solution.h"

enum { PROFILE_POINTS = 400 };

typedef struct {
    double s[PROFILE_POINTS]; /* mu t, short of both ends */
    double values[FIELDS][PROFILE_POINTS];
    CylinderEnd ends[END_COUNT]; /* as they would be if the data had no other power */
} TermProfile;

/* For a term of the solution's cylinder. */
void term_profile_init(TermProfile *profile, const Solution *solution, const CylinderTerm *term);

/* Its ends alone. */
void term_ends(const Cylinder *cylinder, const CylinderTerm *term, CylinderEnd ends[END_COUNT]);
