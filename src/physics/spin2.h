/* One spherical-harmonic mode of the spin-2 field. */
#pragma once

#include "formula/jet.h"
#include "physics/gauge.h"

enum { FIELDS = 5, CONSTRAINTS = 3 };

extern const char *const field_names[FIELDS + 1];
extern const char *const constraint_names[CONSTRAINTS + 1];

/* The factors of the wave equation (3.10) that depend on k and l alone. */
typedef struct {
    double spin;  /* 2 - k */
    double shear; /* k (5 - k), of (r mu')^2 phi_k */
    double mass;  /* c_k^2, of mu^2 phi_k */
    double up;    /* (4 - k) c_k, of phi_{k+1} */
    double down;  /* k c_{k-1}, of phi_{k-1} */
} WaveFactors;

typedef struct {
    int l;
    double alpha0;
    double alpha2;
    WaveFactors wave[FIELDS];
} Mode;

Mode mode_of(int l);

typedef struct {
    double phi[FIELDS];
    double rate[FIELDS]; /* d phi / dt */
} FieldPoint;

/* kappa d(phi_k)/dr as the first-order system demands it: from the evolution equations (A.1) and
 * (A.5) for k = 0 and 4, and from the constraints (A.6) to (A.8), which use no rates, between. */
void spin2_radial_terms(const Mode *mode, const GaugePoint *gauge, double t,
                        const FieldPoint *point, double kappa_slope[FIELDS]);

/* The next two work at t = 0 with psi = phi/mu^3 and s = mu t, so they hold in every gauge. */

/* Adds d psi/ds to psi, given r d/dr of its first and last component. */
FieldPoint spin2_with_rates(const Mode *mode, const double psi[FIELDS], double slope0,
                            double slope4);

/* Solves the constraints, given psi2 and odd/mu^3. */
FieldPoint spin2_constrained(const Mode *mode, Jet psi2, Jet odd);
