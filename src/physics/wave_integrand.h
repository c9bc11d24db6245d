/* The inner loops of a wave's integral (see wave.h), built once for each instruction set. Every
 * place in a block has a sum of its own, so the bits do not depend on which one runs. */
#pragma once

#include "numerics/rule_tree.h"
#include "numerics/simd.h"
#include "physics/strain.h"
#include "physics/wave_kernel.h"

enum { MOST_ORDERS = 3 };

/* The integrals of `count` successive channels of the strain against the five kernels. */
typedef struct {
    const WaveKernel *kernel;
    int near; /* see kernel_at_lanes() */
    int first_channel;
    int count;
    double u;
    double v;
    double sign; /* of the times w that are being added; rules and fits are over |w| */
    _Alignas(BLOCK * sizeof(double)) double sums[MOST_ORDERS][FIELDS][BLOCK];
} WaveIntegral;

typedef struct {
    void (*add_rule)(WaveIntegral *integral, const Rule *rule);
    /* Adds Gauss's rule for the part of a fit from low to high. */
    void (*add_fit)(WaveIntegral *integral, const Fit *fit, const GaussRule *gauss, double low,
                    double high);
} WaveIntegrand;

extern const WaveIntegrand wave_integrand_none, wave_integrand_baseline, wave_integrand_avx2,
    wave_integrand_avx512;
