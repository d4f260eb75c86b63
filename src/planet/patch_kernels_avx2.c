/* The patch kernels, compiled for AVX2. */
#include "planet/patch_kernels.h"

#ifdef __x86_64__
#define PATCH_KERNELS patch_kernels_avx2
#include "planet/patch_kernel_bodies.h"
#endif
