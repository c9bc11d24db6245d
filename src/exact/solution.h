/* The exact solution for any data in unbounded space. */
#pragma once

#include "exact/cylinder.h"
#include "exact/reach.h"
#include "physics/physical.h"

/* Roughness of the data beyond this radius is reported as a singular centre R = 0. */
#define CENTRAL_RADIUS 0x1p20

/* A weighted run evolves phi/r^p, at most for this p. It leaves out the terms below that power. */
enum { FULL_WEIGHT = 2 };

typedef struct Solution Solution;

/* NULL on failure. */
Solution *solution_create(const DataOptions *options, int l, double gauge, Reach reach,
                          Error *error);
void solution_destroy(Solution *solution);

const Data *solution_data(const Solution *solution);
const Cylinder *solution_cylinder(const Solution *solution);

/* NULL if the data are no wave. */
const Strain *solution_strain(const Solution *solution);

/* The largest magnitude of the data, as psi, and where that is. */
double solution_size(const Solution *solution);
double solution_peak(const Solution *solution);

/* Whether the field is infinite on future null infinity. */
bool solution_is_infinite(const Solution *solution, int field);

/* The fields, up to and on null infinity. There one may be infinite, or NaN if it cannot be told.
 */
void solution_at(const Solution *solution, double t, double r, double phi[FIELDS]);

/* The same for psi = phi/mu^3, at the null coordinates a = 1/v and b = -1/u, and less the whole
 * terms below r^from, where that is 0 or FULL_WEIGHT. With REACH_ALL either may be negative or
 * infinite. */
void solution_psi(const Solution *solution, int from, double a, double b, double psi[FIELDS]);

/* A radius from low to high where the data are too rough for an accuracy of 1e-10; or NaN. */
double solution_flaw(const Solution *solution, double low, double high);

/* The same for all the data that the grid's slice at time t depends on. */
double solution_flaw_until(const Solution *solution, double t);

/* Whether formulas that are more than a number are 0 wherever they were sampled. */
bool solution_is_unseen(const Solution *solution);

/* No detail of the data from the radius low to high is much finer than this. A closed form is
 * never sampled, and so counts as having none. */
double solution_finest(const Solution *solution, double low, double high);

/* For weighted runs. */

/* The largest weight that the data allow: FULL_WEIGHT, unless they have a fractional power or a
 * logarithm below that. */
int solution_weight(const Solution *solution);

/* Whether there are terms to leave out. */
bool solution_has_first_terms(const Solution *solution);

/* Whether a field is infinite on that end of null infinity, with those terms or without. */
bool solution_is_singular(const Solution *solution, bool less_first, End end);

/* Those terms alone, as psi off null infinity; and added to phi anywhere. */
void solution_first_psi(const Solution *solution, double a, double b, double psi[FIELDS]);
void solution_add_first_terms(const Solution *solution, double t, double r, double phi[FIELDS]);

/* Initial data at a time up to 0, over r^weight and with the limit at r = 0. They have rates only
 * at t = 0. */
FieldPoint solution_initial(const Solution *solution, bool less_first, int weight, double t,
                            double r);

/* In real space-time. From here on, the solution must have REACH_ALL. */

/* Whether the same settings give this field in every gauge. A formula must carry mu^3 for that. */
bool solution_ignores_gauge(const Solution *solution);

/* A source at the centre is free to do anything, so then its past and future are not determined. */
bool solution_has_regular_centre(const Solution *solution);

/* Up to `room` ascending values of u, or of v, between which the fields on null infinity have no
 * detail that 16 samples would miss. Returns how many. */
size_t solution_break_times(const Solution *solution, double *times, size_t room);

/* R^3 Psi_j ((1 + u^2)/(1 + v^2))^((j-2)/2) for j = 0 to 4, which is finite on past and future null
 * infinity. NaN where the data do not determine it. */
void solution_weyl(const Solution *solution, Event event, double weyl[FIELDS]);

/* R^(5-j) Psi_j at a radius, and on future null infinity, likewise. R Psi_4 is the waveform. */
void solution_at_radius(const Solution *solution, double u, double radius, double weyl[FIELDS]);
void solution_outgoing(const Solution *solution, double u, double weyl[FIELDS]);

/* The limit of R^3 Psi_2 on future null infinity at an infinite u; NaN if there is none, or if the
 * data do not determine it. */
double solution_coulomb(const Solution *solution, double u);

/* Where a singular term r^0 makes R^3 Psi_2 grow like ln R, what is left on future null infinity
 * without that. As u goes to -infinity, it tends to a multiple of ln|u| with no constant. */
double solution_finite_coulomb(const Solution *solution, double u);

/* The flux through past null infinity. */
double solution_incoming_flux(const Solution *solution, double v);
