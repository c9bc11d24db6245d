/* The map to real space-time. The paper's r is an inverted radius: Minkowski's retarded and
 * advanced times are u = T - R = -1/b and v = T + R = 1/a, and phi_k is the Weyl scalar Psi_{4-k}.
 */
#pragma once

#include "physics/spin2.h"

/* Either time is infinite on null infinity. */
typedef struct {
    double u;
    double v;
} Event;

Event physical_event(double gauge, double t, double r);

/* R^(5-j) Psi_j from the fields at the radius r > 0 of null infinity, where u = -1/(2r). */
void physical_from_scri(double gauge, double r, const double phi[FIELDS], double weyl[FIELDS]);

/* dE/du of a unit mode from R^2 Psi_3, or dE/dv on past null infinity from R^2 Psi_1. */
double physical_flux(const Mode *mode, double news);
