/* The kernels in plain C, for any CPU. */
#include "noise/simd_path.h"

#define LANES_HEADER "noise/lanes_scalar.h"
#include "noise/kernels.h"

const NoisePath noise_path_portable = {"scalar", KERNELS};
