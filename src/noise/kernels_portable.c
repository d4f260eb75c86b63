/* The noise kernels in plain C, for any CPU. */
#include "noise/simd_path.h"

#define LANES_HEADER "noise/lanes_scalar.h"
#include "noise/kernels.h"

const SimdPath simd_path_portable = {"scalar", KERNELS};
