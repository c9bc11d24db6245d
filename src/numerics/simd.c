#include "numerics/simd.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#ifdef __SSE2__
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

/* With small pages, the memory of the finest grids would stall the viewer for several frames. */
static void prefer_huge_pages(char *memory, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    const size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE)
        madvise(memory + skipped, bytes - skipped, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)bytes;
#endif
}

/* calloc() leaves fresh pages untouched until they are used, where aligned_alloc() and memset()
 * would stall a switch on a fine grid. The element before the array holds its offset. */
double *simd_alloc(size_t count)
{
    double *memory = calloc(count + BLOCK, sizeof *memory);
    if (!memory)
        return NULL;
    prefer_huge_pages((char *)memory, count * sizeof *memory);
    const size_t offset = BLOCK - (uintptr_t)memory / sizeof *memory % BLOCK;
    memory[offset - 1] = (double)offset;
    return memory + offset;
}

void simd_touch(double *array, size_t begin, size_t end)
{
    enum { PAGE = 4096 / sizeof *array };
    for (size_t i = begin; i < end; i += PAGE)
        array[i] = 0;
}

void simd_free(double *array)
{
    if (array)
        free(array - (size_t)array[-1]);
}

unsigned long simd_flush_subnormals(void)
{
    unsigned long mode = 0; /* other processors than these two keep their default */
#ifdef __SSE2__
    mode = _mm_getcsr();
    simd_restore_mode(mode | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#elif defined(__aarch64__)
    enum { FLUSH_TO_ZERO = 1 << 24 }; /* for operands and results */
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    simd_restore_mode(mode | FLUSH_TO_ZERO);
#endif
    return mode;
}

void simd_restore_mode(unsigned long mode)
{
#ifdef __SSE2__
    _mm_setcsr((unsigned)mode);
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
#else
    (void)mode;
#endif
}
