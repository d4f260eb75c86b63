/* Checks that the scalar and NEON noise kernels give the released bits on ARM. */
#include "noise/digest.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    const SimdPath *paths[2];
    Error error;
    if (simd_path_find("scalar", &paths[0], &error) != TARSUS_OK
        || simd_path_find("neon", &paths[1], &error) != TARSUS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    int failed = 0;
    for (int i = 0; i < 2 * ALL_CASES; i++) {
        const SimdPath *path = paths[i / ALL_CASES];
        const int number = i % ALL_CASES;
        const uint64_t digest = noise_digest(path, number);
        if (digest != RELEASED_DIGESTS[number]) {
            const Noise noise = noise_case(number, 0);
            printf("%dD %s on %s: digest 0x%016" PRIx64 " is not the released one\n", noise.dims,
                   noise_kind_name(noise.kind), simd_path_name(path), digest);
            failed++;
        }
    }
    for (int i = 0; i < 2; i++) {
        if (gradient_digest(paths[i]) != GRADIENT_DIGEST) {
            printf("the gradients on %s are not the released ones\n", simd_path_name(paths[i]));
            failed++;
        }
        if (cellular_digest(paths[i]) != CELLULAR_DIGEST) {
            printf("Worley's outputs on %s do not have the stored bits\n",
                   simd_path_name(paths[i]));
            failed++;
        }
    }
    printf("noise: %d passed, %d failed\n", 2 * (ALL_CASES + 2) - failed, failed);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
