/* The instruction sets that the kernels are built for, and the layout of their arrays. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { SIMD_AUTO, SIMD_NONE, SIMD_BASELINE, SIMD_AVX2, SIMD_AVX512, SIMD_COUNT } Simd;

extern const char *const simd_names[SIMD_COUNT + 1];

bool simd_supported(Simd simd);

/* Turns SIMD_AUTO into the widest set that this processor has. */
Simd simd_resolve(Simd simd);

/* A kernel's file is compiled once for each instruction set, and defines `name` with a suffix. This
 * initialises an array of those variants, with a Simd as its index. */
#ifdef HAVE_X86_KERNELS
#define SIMD_VARIANTS(name)                                                                        \
    {                                                                                              \
        NULL, name##_none, name##_baseline, name##_avx2, name##_avx512                             \
    }
#else
#define SIMD_VARIANTS(name)                                                                        \
    {                                                                                              \
        NULL, name##_none, name##_baseline                                                         \
    }
#endif

/* Grid functions are aligned to, and padded with zeros to, whole blocks of this many points. */
enum { BLOCK = 8 };

/* Zeroed and aligned to a block; NULL when memory is short. */
double *simd_alloc(size_t count);
void simd_free(double *array);

/* Has the system back a part of such an array with memory now. It must not be in use yet. */
void simd_touch(double *array, size_t begin, size_t end);

/* Makes this thread treat subnormal numbers as zero, and returns the mode to restore. The tails of
 * a bump decay through them, and many processors take a hundred cycles over each. */
unsigned long simd_flush_subnormals(void);
void simd_restore_mode(unsigned long mode);
