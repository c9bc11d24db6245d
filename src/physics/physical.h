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

/* The r at which the slice t has the retarded time u; NaN if it has none. */
double physical_grid_radius(double gauge, double t, double u);

/* 1/R, which is 0 on the cylinder and on null infinity. */
double physical_inverse_radius(double gauge, double t, double r);

/* R^power Psi_j. */
typedef struct {
    double value;
    int power;
} WeylScalar;

/* The scalar j = 4 - k from the value of phi_k: Psi_j itself, or at infinity its leading term. NaN
 * at the two ends of the cylinder, where that depends on the way there. */
WeylScalar physical_scalar(double gauge, double t, double r, int k, double phi);

/* The same times the power of R with which a travelling wave keeps its height: R Psi_4, R^2 Psi_3,
 * R^3 Psi_2, R^2 Psi_1 and R Psi_0. */
WeylScalar physical_amplitude(double gauge, double t, double r, int k, double phi);

/* The harmonic of a mode with m = 0 at the polar angle theta, with unit norm on the sphere. That of
 * Psi_j has the spin 2 - j. */
double physical_harmonic(int l, int spin, double theta);

/* psi_k = phi_k/mu^3 from R^3 Psi_j, at a = 1/v and b = -1/u. */
void physical_to_psi(double a, double b, const double amplitude[FIELDS], double psi[FIELDS]);

/* R^(5-j) Psi_j from the fields at the radius r > 0 of null infinity, where u = -1/(2r). */
void physical_from_scri(double gauge, double r, const double phi[FIELDS], double weyl[FIELDS]);

/* dE/du of a unit mode from R^2 Psi_3, or dE/dv on past null infinity from R^2 Psi_1. */
double physical_flux(const Mode *mode, double scalar);
