/* The ground's kernels, compiled for AVX2. */
#include "render/map/ground_kernels.h"

#ifdef __x86_64__
#define GROUND_KERNELS ground_kernels_avx2
#include "render/map/ground_kernel_bodies.h"
#endif
