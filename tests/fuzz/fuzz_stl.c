/* Fuzzes the STL reader, binary and ASCII, and the building of the mesh's shells and BVH. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_mesh("mesh.stl", bytes, size);
    return 0;
}
