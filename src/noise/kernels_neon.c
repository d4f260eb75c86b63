/* The noise kernels, compiled for NEON on 64-bit ARM. */
#include "noise/simd_path.h"

#if defined(NOISE_NEON)
#define LANES_HEADER "noise/lanes_neon.h"
#include "noise/kernels.h"

const SimdPath simd_path_neon = {"neon", KERNELS};
#endif
