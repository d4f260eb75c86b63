#include "terrain/ground.h"

#include "noise/noise.h"

#include <stdlib.h>

const TerrainDef *terrain_of(const char *keys)
{
    return &scene_sim(parsed(formatted("{'terrain': {%s}}", keys), NULL))->terrain;
}

static Status sample(const TerrainDef *terrain, int threads, Heights *heights, Error *error)
{
    const int count = terrain->resolution[0] * terrain->resolution[1];
    float *out = until_exit(calloc((size_t)count, sizeof *out));
    *heights = (Heights){terrain->resolution[0], terrain->resolution[1], count, out};
    Sampler *sampler = NULL;
    TRY(sampler_of_heights(terrain, threads, &sampler, error));
    const Status status = sampler_fill_map(sampler, terrain->resolution, threads, out, error);
    sampler_free(sampler);
    return status;
}

Heights heights_of(const TerrainDef *terrain, int threads)
{
    Heights heights;
    Error error = {""};
    ck_assert_msg(sample(terrain, threads, &heights, &error) == TARSUS_OK, "%s", error.message);
    return heights;
}

Heights ground(const char *keys)
{
    return heights_of(terrain_of(keys), 1);
}

const char *ground_error(const char *keys, int threads)
{
    Heights heights;
    Error error = {""};
    ck_assert_int_eq(sample(terrain_of(keys), threads, &heights, &error), TARSUS_ERROR_INPUT);
    return formatted("%s", error.message);
}

double heights_sum(Heights heights)
{
    double sum = 0;
    for (int i = 0; i < heights.count; i++) {
        sum += (double)heights.at[i];
    }
    return sum;
}

void assert_same_heights(Heights a, Heights b)
{
    ck_assert(a.columns == b.columns && a.rows == b.rows);
    ck_assert_mem_eq(a.at, b.at, (size_t)a.count * sizeof(float));
}

void assert_same_everywhere(const TerrainDef *terrain)
{
    const Heights wanted = heights_of(terrain, 1);
    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    for (int i = 0; i < count; i++) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        assert_same_heights(heights_of(terrain, 2 + i), wanted);
    }
}
