/* The one solution without a source whose waveform on future null infinity is R Psi_4 = h''(u), for
 * any strain h and l >= 2. It is a sum of plane waves. With x = (w - T)/R, from -1 at w = u to 1 at
 * w = v,
 *
 *     R^3 Psi_j = R^2 Int h'''(w) k_j(x) dw
 *               = [R^2 h'' k_j - R h' k_j' + h k_j''] - Int h k_j''' dw/R,
 *
 *     k_j = (-1)^(l+1)/16 sqrt((l+2)! (l-2)! / ((l-2+j)! (l+2-j)!)) (1-x)^j (1+x)^(4-j) P(x),
 *
 * where P is the Jacobi polynomial P_{l-2}^(j,4-j). The first form keeps its digits near the
 * centre, and the second far from it. */
#pragma once

#include "physics/data.h"
#include "physics/strain.h"
#include "physics/wave_integrand.h"

enum { WAVE_MAX_L = 100 };

struct Wave {
    Mode mode;
    const Formula *formula; /* of the strain; it must outlive the wave */
    Strain strain;
    const WaveIntegrand *integrand;
    GaussRule gauss;
    WaveNodes *nodes[END_COUNT]; /* of h, for each piece of a side */
    KernelTable inner_kernel;
    KernelTable outer_kernel;
    Jet at_v[FIELDS];          /* k_j and its derivatives at x = 1 */
    double roughness;          /* the integral of |h'''| */
    double inner_radius;       /* the first form serves up to here */
    double tail[END_COUNT][2]; /* on null infinity, what lies beyond the table adds to R^5 Psi_0 and
                                  R^4 Psi_1 */
};

/* The wave takes over a finished strain, and leaves the caller's zeroed. The wave must be zeroed
 * before. Call wave_free() in either case. */
bool wave_from_strain(Wave *wave, const Mode *mode, Strain *strain, Error *error);
bool wave_init(Wave *wave, const Mode *mode, const Formula *formula, Error *error);
void wave_free(Wave *wave);

/* R^3 Psi_j at u < v, or its derivative by T. A time beyond the strain's table stands for infinity.
 */
void wave_at(const Wave *wave, bool derivative, double u, double v, double amplitude[FIELDS]);

/* The series on the cylinder, as for DataKind's expand. */
void wave_terms(const Wave *wave, Series series[FREE_COUNT]);
