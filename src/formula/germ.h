/* How a function behaves as a small positive x goes to 0.
 *
 * A series alone cannot hold exp(1/x), or even exp(1000 + x), although a formula may divide such
 * factors out again. So a germ keeps a large exponent apart from its series, and takes it in only
 * when it must. */
#pragma once

#include "formula/formula.h"

/* exp(exponent) mu^mu_power factor. The exponent is 0 unless it is large or has a pole. The power
 * of mu is kept apart too, since the series of mu and of 1/mu cancel badly in a product. */
typedef struct {
    Series exponent, factor;
    double mu_power;
} Germ;

/* What the operations of one formula share. */
typedef struct {
    Series inverse_mu;
    bool only_nearby; /* a branch was chosen or a term dropped, which holds only as x goes to 0 */

    /* The largest exponent whose exponential was dropped as flat (series.h), or undefined if none
     * was. A rest with the truncation k SERIES_FLAT is then no larger than exp(k faint). */
    Series faint;

    /* An angle without a limit, such as 1/x, is replaced by a constant phase (see expansion.c). */
    double phase, phase_step; /* each such angle gets the next phase */
    double swing;             /* the lowest power of x in such an angle, or 0 if there was none */
} Approach;

/* An exponent beyond this is kept apart. */
enum { LARGE_EXPONENT = 64 };

Germ germ_of(Series factor);

/* As one series. An exponential that vanishes faster than every power becomes a flat rest. */
Series germ_series(Approach *approach, const Germ *u);

/* Whether nothing is known of it but that it vanishes faster than every power. */
bool germ_is_flat(const Germ *u);

/* The flat rest that stands for exp(exponent). */
Series germ_flat_rest(Approach *approach, Series exponent);

Germ germ_times(double factor, Germ u);
Germ germ_add(Approach *approach, const Germ *u, const Germ *v);
Germ germ_multiply(const Germ *u, const Germ *v);
Germ germ_power(const Germ *u, double power);
Germ germ_exponential(Approach *approach, Series u);
Series germ_logarithm(const Approach *approach, const Germ *u);

/* The larger of the two for the sign 1, and the smaller for -1. */
Germ germ_extreme(Approach *approach, double sign, const Germ *u, const Germ *v);
