/* The noise kernels, compiled for AVX2. */
#include "noise/simd_path.h"

#if defined(NOISE_X86)
#define LANES_HEADER "noise/lanes_avx2.h"
#include "noise/kernels.h"

const SimdPath simd_path_avx2 = {"avx2", KERNELS};
#endif
