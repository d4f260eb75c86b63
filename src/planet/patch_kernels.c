#define LOOPS loops_portable
#include "planet/patch_kernel_bodies.h"
#include "terrain/graph/operators.h"

const Loops *loops_for(const NoisePath *path)
{
#ifdef __x86_64__
    if (operators_for(path) != &operators_portable) {
        return operators_for(path) == &operators_avx512 ? &loops_avx512 : &loops_avx2;
    }
#endif
    (void)path;
    return &loops_portable;
}
