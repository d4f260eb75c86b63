/* Fuzzes the scene loader with a file in any encoding. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_scene((const char *)bytes, size, NULL, 0);
    return 0;
}
