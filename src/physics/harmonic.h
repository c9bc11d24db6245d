/* The real spherical harmonic Y of unit norm, with the derivatives that a tensor's harmonics need.
 * Y is a positive multiple of sin^|m|(theta) (d/d cos theta)^|m| P_l, times cos(m phi), or times
 * sin(|m| phi) for m < 0.
 *
 * The derivatives by phi are divided by sin(theta), and so lose their digits near the axis if they
 * are taken as written. They are found instead from the harmonics of spin -2 to 2, each of which is
 * a Jacobi polynomial times powers of sin(theta/2) and cos(theta/2). */
#pragma once

#include "numerics/jacobi.h"

enum { HARMONIC_MAX_L = 100, HARMONIC_SPINS = 5 };

/* A direction in space. On the axis phi is 0, and at the centre theta is 0 too. */
typedef struct {
    double sin_half_theta;
    double cos_half_theta;
    double sin_phi;
    double cos_phi;
} Angles;

Angles angles_of(double x, double y, double z);

typedef struct {
    int l;
    int m;
    double factor[HARMONIC_SPINS];
    JacobiStep step[HARMONIC_MAX_L][HARMONIC_SPINS];
} Harmonic;

/* For 2 <= l <= HARMONIC_MAX_L and |m| <= l. */
void harmonic_init(Harmonic *harmonic, int l, int m);

typedef struct {
    double scalar; /* Y */
    /* The gradient on the sphere, over alpha0. */
    double theta; /* dY/dtheta */
    double phi;   /* dY/dphi / sin(theta) */
    /* The two polarisations of the second derivatives, over alpha0 alpha2. */
    double plus;  /* W = 2 d^2Y/dtheta^2 + l (l + 1) Y */
    double cross; /* V = 2 d/dtheta (dY/dphi / sin(theta)) */
} HarmonicValue;

HarmonicValue harmonic_at(const Harmonic *harmonic, Angles angles);
