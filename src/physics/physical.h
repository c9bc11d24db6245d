/* The solution in real space-time. The paper's r is an inverted radius: Minkowski's retarded and
 * advanced times are u = T - R = -1/b and v = T + R = 1/a, and phi_k is the Weyl scalar Psi_{4-k}.
 */
#pragma once

#include "physics/solution.h"

/* Either time is infinite on null infinity. */
typedef struct {
    double u;
    double v;
} Event;

Event physical_event(double gauge, double t, double r);

/* Whether the same settings give this field in every gauge. A formula must carry mu^3 for that. */
bool physical_ignores_gauge(const Solution *solution);

/* A source at the centre is free to do anything, so then its past and future are not determined. */
bool physical_has_regular_centre(const Solution *solution);

/* R^3 Psi_j ((1 + u^2)/(1 + v^2))^((j-2)/2) for j = 0 to 4, which is finite on past and future null
 * infinity. The solution must have REACH_ALL. NaN where the data do not determine it. */
void physical_weyl(const Solution *solution, Event event, double weyl[FIELDS]);

/* R^(5-j) Psi_j on future null infinity, likewise. R Psi_4 is the waveform. */
void physical_outgoing(const Solution *solution, double u, double weyl[FIELDS]);

/* The same from the fields at the radius r > 0 of null infinity, where u = -1/(2r). */
void physical_from_scri(double gauge, double r, const double phi[FIELDS], double weyl[FIELDS]);

/* dE/du of a unit mode from R^2 Psi_3, or dE/dv on past null infinity from R^2 Psi_1. */
double physical_flux(const Mode *mode, double news);

/* The flux through past null infinity. */
double physical_incoming_flux(const Solution *solution, double v);
