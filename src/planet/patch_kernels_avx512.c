/* The patch kernels, compiled for AVX-512. */
#include "planet/patch_kernels.h"

#ifdef __x86_64__
#define PATCH_KERNELS patch_kernels_avx512
#include "planet/patch_kernel_bodies.h"
#endif
