/* Fuzzes the glTF reader, which knows a .glb by its bytes, and the building of the mesh's shells
 * and BVH. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_mesh("mesh.gltf", bytes, size);
    return 0;
}
