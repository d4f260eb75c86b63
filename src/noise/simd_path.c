/*
 * Run-time dispatch: finds which instruction sets the CPU has, and picks the noise kernels for one.
 */
#include "noise/simd_path.h"

#include "base/scalar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int simd_path_list(const SimdPath *paths[MAX_SIMD_PATHS])
{
    int count = 0;
    paths[count++] = &simd_path_portable;
#if defined(NOISE_X86)
    __builtin_cpu_init(); /* A host program may call from a constructor of its own. */
    if (!__builtin_cpu_supports("avx") || !__builtin_cpu_supports("fma")) {
        return count;
    }
    paths[0] = &simd_path_fma;
    if (__builtin_cpu_supports("avx2")) {
        paths[count++] = &simd_path_avx2;
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
            paths[count++] = &simd_path_avx512;
        }
    }
#elif defined(NOISE_NEON)
    paths[count++] = &simd_path_neon;
#endif
    return count;
}

const char *simd_path_name(const SimdPath *path)
{
    return path->name;
}

static bool is_path_name(const char *name)
{
    static const char *const names[] = {"scalar", "avx2", "avx512", "neon"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* `source` says where the name came from, to begin the message. */
static Status find(const char *source, const char *name, const SimdPath **path, Error *error)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    for (int i = 0; i < count; i++) {
        if (strcmp(name, paths[i]->name) == 0) {
            *path = paths[i];
            return TARSUS_OK;
        }
    }
    char choices[MAX_SIMD_PATHS * sizeof " or avx512"] = "";
    for (int i = 0; i < count; i++) {
        const size_t used = strlen(choices);
        const char *joint = i == 0 ? "" : i == count - 1 ? " or " : ", ";
        snprintf(choices + used, sizeof choices - used, "%s%s", joint, paths[i]->name);
    }
    return FAIL(error, TARSUS_ERROR_INPUT, "%s%.64s: %s; use %s", source, name,
                is_path_name(name) ? "this CPU lacks that code path" : "unknown code path",
                choices);
}

Status simd_path_find(const char *name, const SimdPath **path, Error *error)
{
    return find("", name, path, error);
}

Status simd_path_choose(const SimdPath **path, Error *error)
{
    const char *name = getenv("TARSUS_SIMD");
    if (name != NULL && name[0] != '\0') {
        return find("TARSUS_SIMD=", name, path, error);
    }
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    *path = paths[count - 1];
    return TARSUS_OK;
}
