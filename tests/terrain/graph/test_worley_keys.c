/* A generator's `output` and `jitter`, on flat, tileable and round terrain. */
#include "base/random.h"
#include "scene/schema/node_summary.h"
#include "support/loading.h"
#include "terrain/graph/graph.h"
#include "terrain/ground.h"

#include <string.h>

#define CELLS "{'type': 'fbm', 'noise': 'worley', 'frequency': 4, 'output': '%s', 'jitter': 0.75}"

enum { SIDE = 33, POINTS = SIDE * SIDE };

/* The one octave of CELLS at `p`, through the C API. */
static double wanted_at(WorleyOutput output, int dims, bool tiles, const float p[3])
{
    const uint64_t key = random_at(0, 0);
    float at[3];
    for (int axis = 0; axis < 3; axis++) {
        const double offset = ldexp((double)random_at(key, (uint64_t)axis + 1), -64);
        at[axis] = (float)(4 * (double)p[axis] + offset);
    }
    float value = NAN;
    tarsus_noise_worley_points(
        output, 0.75, (uint32_t)random_at(key, 0), dims, tiles ? (const double[]){4, 4} : NULL,
        (const float *[]){&at[0], &at[dims == 3 ? 1 : 2], &at[2]}, 1, &value, NULL);
    return (double)value;
}

START_TEST(a_map_is_the_noise_that_its_keys_name)
{
    const WorleyOutput output = (WorleyOutput)(_i / 2);
    const bool tiles = _i % 2 == 1;
    const TerrainDef *terrain = terrain_of(
        formatted("'tileable': %s, 'resolution': %d, 'height_scale': 1, 'height': " CELLS,
                  tiles ? "true" : "false", SIDE, worley_output_name(output)));
    const Heights heights = heights_of(terrain, 1);
    double worst = 0;
    for (int row = 0; row < SIDE; row++) {
        for (int i = 0; i < SIDE; i++) {
            const float p[] = {(float)i / (SIDE - 1) - 0.5F, 0, (float)row / (SIDE - 1) - 0.5F};
            worst =
                greater(worst, fabs(height_at(heights, i, row) - wanted_at(output, 2, tiles, p)));
        }
    }
    ck_assert_double_lt(worst, 1e-5);
    assert_same_everywhere(terrain);
}
END_TEST

START_TEST(so_is_a_planet)
{
    const TerrainDef *terrain = terrain_of(
        formatted("'shape': 'planet', 'height': " CELLS, worley_output_name((WorleyOutput)_i)));
    Random random = {.seed = 2};
    float p[3][POINTS];
    float values[POINTS];
    for (int i = 0; i < 3 * POINTS; i++) {
        p[i % 3][i / 3] = (float)random_between(&random, -1, 1);
    }
    Sampler *sampler = NULL;
    ck_assert_int_eq(sampler_of_graph(terrain, terrain->height, 1, &sampler, NULL), TARSUS_OK);
    SamplerScratch *scratch = sampler_scratch(sampler);
    ck_assert_int_eq(sampler_fill_points(sampler, scratch, (const float *[]){p[0], p[1], p[2]},
                                         POINTS, values, NULL),
                     TARSUS_OK);
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
        const float at[] = {p[0][i], p[1][i], p[2][i]};
        worst = greater(worst, fabs((double)values[i] - wanted_at((WorleyOutput)_i, 3, false, at)));
    }
    ck_assert_double_lt(worst, 1e-5);
    sampler_scratch_free(scratch);
    sampler_free(sampler);
}
END_TEST

#define PLAIN "{'terrain': {'height': {'type': 'fbm', 'noise': 'worley'}}}"

START_TEST(the_keys_are_written_only_if_they_are_used)
{
    const char *version = formatted("version=%d", 1 + _i);
    ck_assert_ptr_null(strstr(resolved(parsed(PLAIN, SETTINGS(version))), "jitter"));
    const Scene *scene =
        parsed(PLAIN,
               SETTINGS(version, "terrain.height.jitter=0.5",
                        "events=[{'time': 1, 'set': {'terrain.height.jitter': 1}},"
                        " {'time': 2, 'set': {'terrain.height.output': 'cell'}}]"));
    const Scene *again = parsed(resolved(scene), NULL);
    ck_assert_double_eq(scene_sim(again)->terrain.height->nodes[0].generator.jitter, 0.5);
    ck_assert_str_eq(resolved(again), resolved(scene));
}
END_TEST

START_TEST(only_a_worley_node_lists_the_keys)
{
    const Scene *scene = parsed(
        PLAIN, SETTINGS(formatted("terrain.height.noise=%s", noise_kind_name((NoiseKind)_i))));
    NodeKeys keys;
    ck_assert_int_eq(node_keys(scene_sim(scene)->terrain.height->nodes, &keys, NULL), TARSUS_OK);
    int listed = 0;
    for (int i = 0; i < keys.count; i++) {
        listed += strcmp(keys.at[i].name, "output") == 0 || strcmp(keys.at[i].name, "jitter") == 0;
    }
    ck_assert_int_eq(listed, _i == TARSUS_NOISE_WORLEY ? 2 : 0);
}
END_TEST

static const char *const faults[][3] = {
    {"terrain.height.jitter=1.5", "terrain.height.noise=worley", "terrain.height.jitter"},
    {"terrain.height.output=third", "terrain.height.noise=worley", "difference"},
    {"terrain.height.jitter=0", "terrain.height.noise=value", "jitter works only with Worley"},
    {"terrain.height.output=cell", "terrain.height.noise=perlin", "output works only with Worley"},
};

START_TEST(bad_keys_are_refused)
{
    const char *message = parse_error(PLAIN, SETTINGS(faults[_i][0], faults[_i][1]));
    ck_assert_msg(strstr(message, faults[_i][2]) != NULL, "%s", message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_map_is_the_noise_that_its_keys_name, 0, 2 * WORLEY_OUTPUTS);
    tcase_add_loop_test(tests, so_is_a_planet, 0, WORLEY_OUTPUTS);
    tcase_add_loop_test(tests, the_keys_are_written_only_if_they_are_used, 0, 2);
    tcase_add_loop_test(tests, only_a_worley_node_lists_the_keys, 0, NOISE_KINDS);
    tcase_add_loop_test(tests, bad_keys_are_refused, 0, COUNT_OF(faults));
}
