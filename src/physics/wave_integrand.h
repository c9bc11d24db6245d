/* The inner loops of a wave's integral (see wave.h), built once for each instruction set. Every
 * place in a block has a sum of its own, so the bits do not depend on which one runs. */
#pragma once

#include "numerics/gauss.h"
#include "numerics/kernel_table.h"
#include "physics/spin2.h"

#include <stdbool.h>
#include <stddef.h>

/* A Gauss rule over the time w, with one channel of the strain. */
typedef struct {
    double w[FIT_TERMS];
    double weight[FIT_TERMS];
    double value[FIT_TERMS];
} WaveNodes;

typedef struct {
    const KernelTable *kernel; /* the polynomials, less their zeros at the ends */
    bool by_parts;
    double u;
    double v;
    double offset; /* to add to the values */
    double sum[FIELDS];
} WaveIntegral;

typedef struct {
    /* From a fit over |w|, on the side of 0 with this sign. */
    void (*place)(WaveNodes *nodes, const Fit *fit, int channel, const GaussRule *rule, double sign,
                  double low, double high);
    void (*add)(WaveIntegral *integral, const WaveNodes *nodes, size_t count);
} WaveIntegrand;

extern const WaveIntegrand wave_integrand_none, wave_integrand_baseline, wave_integrand_avx2,
    wave_integrand_avx512;
