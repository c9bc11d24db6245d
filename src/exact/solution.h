/* The exact solution for any data in unbounded space: a closed form, or else Riemann's integral. */
#pragma once

#include "physics/data.h"
#include "physics/physical.h"

/* How far out the data must be known: for the grid, and for all of space-time. */
#define REACH_GRID 2.0
#define REACH_ALL 0x1p20

typedef struct Solution Solution;

/* NULL on failure. */
Solution *solution_create(const DataOptions *options, int l, double gauge, double reach,
                          Error *error);
void solution_destroy(Solution *solution);

const Data *solution_data(const Solution *solution);

/* The largest magnitude of the data, as psi. */
double solution_size(const Solution *solution);

/* Whether the field is infinite on future null infinity. */
bool solution_is_infinite(const Solution *solution, int field);

/* The largest p, up to 2, for which phi/r^p can be evolved. */
int solution_weight(const Solution *solution);

/* Whether the data vanish at r = 0 only up to a remainder that no grid can see. */
bool solution_is_faint(const Solution *solution);

/* No detail of the data from the radius low to high is much finer than this. */
double solution_finest(const Solution *solution, double low, double high);

/* Up to `room` ascending values of u, or of v, between which the fields on null infinity have no
 * detail that 16 samples would miss. Returns how many. */
size_t solution_break_times(const Solution *solution, double *times, size_t room);

/* The fields, up to and on null infinity. One that diverges there is infinite, or NaN if the cause
 * is faint. */
void solution_at(const Solution *solution, double t, double r, double phi[FIELDS]);

/* The same for psi = phi/mu^3, at the null coordinates 0 <= a <= b. */
void solution_psi(const Solution *solution, double a, double b, double psi[FIELDS]);

/* The initial data over r^power, with the limit at r = 0. The power is at most solution_weight().
 */
FieldPoint solution_initial(const Solution *solution, int power, double r);

/* A radius from low to high where the data are too rough for an accuracy of 1e-10; or NaN. */
double solution_flaw(const Solution *solution, double low, double high);

/* The same for all the data that the grid's slice at time t depends on. */
double solution_flaw_until(const Solution *solution, double t);

/* About how far phi4 is off on null infinity, where a formula loses its digits towards r = 0. */
double solution_scri_noise(const Solution *solution);

/* Whether formulas that are more than a number are 0 wherever they were sampled. */
bool solution_is_unseen(const Solution *solution);

/* Where the data are largest, and so must be resolved. */
double solution_peak(const Solution *solution);

/* Whether the same settings give this field in every gauge. A formula must carry mu^3 for that. */
bool solution_ignores_gauge(const Solution *solution);

/* A source at the centre is free to do anything, so then its past and future are not determined. */
bool solution_has_regular_centre(const Solution *solution);

/* R^3 Psi_j ((1 + u^2)/(1 + v^2))^((j-2)/2) for j = 0 to 4, which is finite on past and future null
 * infinity. The solution must have REACH_ALL. NaN where the data do not determine it. */
void solution_weyl(const Solution *solution, Event event, double weyl[FIELDS]);

/* R^(5-j) Psi_j on future null infinity, likewise. R Psi_4 is the waveform. */
void solution_outgoing(const Solution *solution, double u, double weyl[FIELDS]);

/* The flux through past null infinity. */
double solution_incoming_flux(const Solution *solution, double v);
