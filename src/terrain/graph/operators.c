#define OPERATORS operators_portable
#include "terrain/graph/formulas.h"

#include <string.h>

const Operators *operators_for(const SimdPath *path)
{
#ifdef __x86_64__
    if (strcmp(simd_path_name(path), "avx512") == 0) {
        return &operators_avx512;
    }
    if (strcmp(simd_path_name(path), "avx2") == 0) {
        return &operators_avx2;
    }
#endif
    (void)path;
    return &operators_portable;
}
