/* The code finds failed runs by their NaNs, and promises the same bits at every vector width.
 * configure compiles this file too, to say so early. */
#pragma once

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "scriscope needs IEEE arithmetic: build without -Ofast, -ffast-math and their parts"
#endif
