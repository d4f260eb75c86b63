#define PATCH_KERNELS patch_kernels_portable
#include "planet/patch_kernel_bodies.h"
#include "terrain/graph/operators.h"

const PatchKernels *patch_kernels_for(const SimdPath *path)
{
#ifdef __x86_64__
    if (operators_for(path) != &operators_portable) {
        return operators_for(path) == &operators_avx512 ? &patch_kernels_avx512
                                                        : &patch_kernels_avx2;
    }
#endif
    (void)path;
    return &patch_kernels_portable;
}
