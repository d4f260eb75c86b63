#define GROUND_KERNELS ground_kernels_portable
#include "render/map/ground_kernel_bodies.h"
#include "terrain/graph/operators.h"

const GroundKernels *ground_kernels_for(const SimdPath *path)
{
#ifdef __x86_64__
    if (operators_for(path) != &operators_portable) {
        return operators_for(path) == &operators_avx512 ? &ground_kernels_avx512
                                                        : &ground_kernels_avx2;
    }
#endif
    (void)path;
    return &ground_kernels_portable;
}
