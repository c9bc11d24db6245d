#include "numerics/simd.h"

#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

const char *const simd_names[] = {"auto", "none", "baseline", "avx2", "avx512", NULL};

bool simd_supported(Simd simd)
{
#ifdef HAVE_X86_KERNELS
    if (simd == SIMD_AVX2)
        return __builtin_cpu_supports("avx2");
    if (simd == SIMD_AVX512)
        return __builtin_cpu_supports("avx512f");
#endif
    return simd <= SIMD_BASELINE;
}

Simd simd_resolve(Simd simd)
{
    if (simd != SIMD_AUTO)
        return simd;
    if (simd_supported(SIMD_AVX512))
        return SIMD_AVX512;
    return simd_supported(SIMD_AVX2) ? SIMD_AVX2 : SIMD_BASELINE;
}

double *simd_alloc(size_t count)
{
    const size_t bytes = (count / BLOCK + 1) * BLOCK * sizeof(double);
    double *array = aligned_alloc(BLOCK * sizeof(double), bytes);
    return array ? memset(array, 0, bytes) : NULL;
}

#ifdef __x86_64__

unsigned long simd_flush_subnormals(void)
{
    const unsigned mode = _mm_getcsr();
    _mm_setcsr(mode | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
    return mode;
}

void simd_restore_mode(unsigned long mode)
{
    _mm_setcsr((unsigned)mode);
}

#else /* other processors keep their default mode */

unsigned long simd_flush_subnormals(void)
{
    return 0;
}

void simd_restore_mode(unsigned long mode)
{
    (void)mode;
}

#endif
