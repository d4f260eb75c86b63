/* The ground's kernels, compiled for AVX-512. */
#include "render/map/ground_kernels.h"

#ifdef __x86_64__
#define GROUND_KERNELS ground_kernels_avx512
#include "render/map/ground_kernel_bodies.h"
#endif
