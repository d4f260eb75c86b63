/* The noise kernels in plain C, compiled with x86's fused multiply-add instruction. */
#include "noise/simd_path.h"

#if defined(NOISE_X86)
#define LANES_HEADER "noise/lanes_scalar.h"
#include "noise/kernels.h"

const SimdPath simd_path_fma = {"scalar", KERNELS};
#endif
