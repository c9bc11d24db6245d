/* What the terms on the cylinder mean, in words. */
#pragma once

#include "base/text.h"
#include "exact/solution.h"

/* With as many digits as its error leaves, and at most `digits`; "?" if it cannot be told. */
NumberText cylinder_number(double value, double error, int digits);

/* "r^2 ln(1/r)" */
NumberText cylinder_power_text(const CylinderTerm *term);

/* "0.5 r^2 in odd/mu^3" */
Advice cylinder_term_text(const CylinderTerm *term);

/* The first term that is no whole power, or that cannot be told. */
Advice cylinder_roughness_text(const Cylinder *cylinder);

/* "the term 0.5 r^2 in odd/mu^3", or the tail of a strain, for an end that is not smooth. */
Advice cylinder_culprit_text(const Cylinder *cylinder, End end);

/* "Psi0 falls like R^-4", for an end that is not smooth. */
Advice cylinder_falloff_text(const Cylinder *cylinder, End end);

/* Where the data have their kink: a radius r, or for a wave a time u in the user's units. */
double cylinder_kink_place(const Cylinder *cylinder);

/* Whether that end is smooth, and if not, what is to blame and how the field falls. */
Advice cylinder_end_text(const Cylinder *cylinder, End end);

/* The same for both ends, in one sentence if they agree. */
Advice cylinder_verdict_text(const Cylinder *cylinder);
