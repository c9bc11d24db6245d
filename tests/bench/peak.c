/* Prints how many additions and multiplications a core does in a nanosecond, without fusing them,
 * on the widest vectors that the kernels use. */
#include "base/clock.h"
#include "numerics/simd.h"

#include <math.h>
#include <stdio.h>

enum { ROUNDS = 1000000, REPEATS = 15 };

/* As many independent chains as the registers hold, to hide each latency. */
#define DEFINE_PEAK(name, lanes, chains, attributes)                                               \
    attributes static double name(double step)                                                     \
    {                                                                                              \
        typedef double Vector __attribute__((vector_size((lanes) * sizeof(double))));              \
        Vector sums[chains];                                                                       \
        Vector products[chains];                                                                   \
        for (int i = 0; i < (chains); i++)                                                         \
            sums[i] = products[i] = (Vector){0} + (step + i);                                      \
        const double start = clock_seconds();                                                      \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            _Pragma("GCC unroll 14") for (int i = 0; i < (chains); i++)                            \
            {                                                                                      \
                sums[i] += step;                                                                   \
                products[i] *= step;                                                               \
            }                                                                                      \
        }                                                                                          \
        double total = 0;                                                                          \
        _Pragma("GCC unroll 14") for (int i = 0; i < (chains); i++) total +=                       \
            sums[i][0] + products[i][0];                                                           \
        volatile double kept = total;                                                              \
        return kept > 0 ? 2e-9 * (chains)*ROUNDS * (lanes) / (clock_seconds() - start) : NAN;      \
    }

DEFINE_PEAK(peak_baseline, 2, 7, )
#ifdef HAVE_X86_KERNELS
DEFINE_PEAK(peak_avx2, 4, 7, __attribute__((target("avx2"))))
DEFINE_PEAK(peak_avx512, 8, 14, __attribute__((target("avx512f"))))
#endif

int main(int argc, char **argv)
{
    (void)argv;
    double (*peak)(double) = peak_baseline;
#ifdef HAVE_X86_KERNELS
    const Simd simd = simd_resolve(SIMD_AUTO);
    peak = simd == SIMD_AVX512 ? peak_avx512 : simd == SIMD_AVX2 ? peak_avx2 : peak;
#endif
    double best = 0;
    for (int i = 0; i < REPEATS; i++)
        best = fmax(best, peak(1 + 1e-9 * argc)); /* a step that the compiler cannot know */
    printf("%.2f\n", best);
    return 0;
}
