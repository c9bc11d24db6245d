/* The solutions whose data are r^0, r^1 and r^2, in closed form.
 *
 * Each power of r evolves by itself: psi_k = r^p F_k(s), where s = mu t. With m = 1 - s, n = 1 + s
 * and Legendre's functions, let G = A P_l(s) + B Q_l(s) and H = m^p d^pG/ds^p. Then
 *
 *     F_2 = n^p H,    alpha0 F_3 = n^(p+1) dH/dm,    alpha0 alpha2 F_4 = n^(p+2) d^2H/dm^2,
 *
 * and time reflection gives F_1 and F_0. The regular part, with A, is a polynomial. The singular
 * part, with B, has a logarithm of m, and so makes fields infinite on null infinity, where m = 0.
 *
 * Where these terms are finite on null infinity they are so only by cancellation, which neither a
 * grid nor an integral would keep. That is why they are treated apart from the rest of the data. */
#pragma once

#include "exact/cylinder.h"

enum { FIRST_TERMS = 3 };

typedef struct {
    Mode mode;
    double regular[FIRST_TERMS];     /* A */
    double singular[FIRST_TERMS];    /* B */
    FieldPoint initial[FIRST_TERMS]; /* F_k and dF_k/ds at s = 0 */
} FirstTerms;

/* Finds A and B from the coefficients of the data on the cylinder. */
FirstTerms first_terms_of(const Cylinder *cylinder);

/* Whether there is any term r^p with from <= p < below. */
bool first_terms_exist(const FirstTerms *terms, int from, int below);

/* Adds the fields of those terms to psi, at the point with 1 - s = m and 1 + s = n. On null
 * infinity a field may become infinite. Inside the light cone of the centre, where r < 0 and
 * |s| > 1, only the singular parts have a field. It keeps its digits for |s| - 1 up to about
 * 1/l^2. */
void first_terms_add(const FirstTerms *terms, int from, int below, double r, double m, double n,
                     double psi[FIELDS]);

/* Takes the terms below r^below from data at the radius r. */
void first_terms_subtract(const FirstTerms *terms, int below, double r, FieldPoint *point);

/* A bound on the data of the terms below r^below, up to the radius r. */
double first_terms_size(const FirstTerms *terms, int below, double r);
