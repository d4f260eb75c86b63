/* The noise kernels, compiled for AVX-512. */
#include "noise/simd_path.h"

#if defined(NOISE_X86)
#define LANES_HEADER "noise/lanes_avx512.h"
#include "noise/kernels.h"

const SimdPath simd_path_avx512 = {"avx512", KERNELS};
#endif
