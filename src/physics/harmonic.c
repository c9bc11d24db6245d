#include "physics/harmonic.h"

#include "base/array.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

/* Arrays over the spin s have the index s + MOST_SPIN. */
enum { MOST_SPIN = HARMONIC_SPINS / 2 };

Angles angles_of(double x, double y, double z)
{
    const double off_axis = hypot(x, y);
    const double radius = hypot(off_axis, z);
    if (off_axis == 0)
        return (Angles){z < 0, z >= 0, 0, 1};
    /* The smaller of the two half-angle functions comes from sin(theta), without cancellation. */
    const double larger = sqrt((1 + fabs(z) / radius) / 2);
    const double smaller = off_axis / radius / (2 * larger);
    return (Angles){z < 0 ? larger : smaller, z < 0 ? smaller : larger, y / off_axis, x / off_axis};
}

static int degree_of(const Harmonic *harmonic, int spin)
{
    return harmonic->l - max_int(abs(harmonic->m), abs(spin));
}

/* The square of each factor is (2l + 1)/(4 pi) n! (n + alpha + beta)!/((n + alpha)! (n + beta)!)
 * for the degree n, which gives unit norm. For m != 0 it is doubled, since cos^2(m phi) averages
 * 1/2.
 *
 * The signs are those for which d/dtheta - |m|/sin(theta) - s cot(theta) turns the harmonic of spin
 * s into a positive multiple of the next. */
void harmonic_init(Harmonic *harmonic, int l, int m)
{
    harmonic->l = l;
    harmonic->m = m;
    for (int spin = -MOST_SPIN; spin <= MOST_SPIN; spin++) {
        const int degree = degree_of(harmonic, spin);
        const int alpha = abs(abs(m) + spin);
        const int beta = abs(abs(m) - spin);
        double square = (m == 0 ? 1 : 2) * (2 * l + 1) / (4 * M_PI);
        for (int i = 1; i <= alpha; i++)
            square *= (double)(degree + beta + i) / (degree + i);
        harmonic->factor[spin + MOST_SPIN] =
            max_int(spin, -abs(m)) % 2 ? -sqrt(square) : sqrt(square);
        for (int n = 0; n < degree; n++)
            harmonic->step[n][spin + MOST_SPIN] = jacobi_step(n + 1, alpha, beta);
    }
}

/* The part of the harmonic of that spin that depends on theta. */
static double polar_part(const Harmonic *harmonic, int spin, Angles angles)
{
    const double sine = angles.sin_half_theta;
    const double cosine = angles.cos_half_theta;
    const double x = (cosine - sine) * (cosine + sine);
    double previous = 0;
    double present = harmonic->factor[spin + MOST_SPIN];
    for (int n = 0; n < degree_of(harmonic, spin); n++)
        jacobi_advance(&harmonic->step[n][spin + MOST_SPIN], x, &previous, &present);
    const int m = abs(harmonic->m);
    return present * gsl_pow_int(sine, abs(m + spin)) * gsl_pow_int(cosine, abs(m - spin));
}

HarmonicValue harmonic_at(const Harmonic *harmonic, Angles angles)
{
    /* The factor of Y that depends on phi, and minus its derivative by |m| phi. */
    double azimuthal = harmonic->m < 0 ? 0 : 1;
    double turned = harmonic->m < 0 ? -1 : 0;
    for (int i = 0; i < abs(harmonic->m); i++) {
        const double next = azimuthal * angles.cos_phi - turned * angles.sin_phi;
        turned = turned * angles.cos_phi + azimuthal * angles.sin_phi;
        azimuthal = next;
    }
    double parts[HARMONIC_SPINS];
    for (int spin = -MOST_SPIN; spin <= MOST_SPIN; spin++)
        parts[spin + MOST_SPIN] = polar_part(harmonic, spin, angles);
    const double *f = parts + MOST_SPIN;
    return (HarmonicValue){.scalar = f[0] * azimuthal,
                           .theta = (f[1] - f[-1]) / 2 * azimuthal,
                           .phi = (f[1] + f[-1]) / 2 * turned,
                           .plus = (f[2] + f[-2]) / 2 * azimuthal,
                           .cross = (f[2] - f[-2]) / 2 * turned};
}
