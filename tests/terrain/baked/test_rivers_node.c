/* The rivers node in a graph: its keys, its sampling, and how often it is baked. */
#include "base/parallel.h"
#include "base/random.h"
#include "terrain/baked/bake_store.h"
#include "terrain/baked/grid_field.h"
#include "terrain/ground.h"

#define NOISE "{'type': 'fbm', 'frequency': 3, 'octaves': 4}"
#define RIVERS "'type': 'rivers', 'resolution': 33, 'input': " NOISE
#define MASK(type) "'" type "': {'type': '" type "', 'input': 'land'}"
#define MASKS                                                                                      \
    MASK("flow")                                                                                   \
    ", " MASK("slope") ", " MASK("curvature") ", " MASK("occlusion") ", " MASK(                    \
        "lake_depth") ", " MASK("sediment")
#define TERRAIN                                                                                    \
    "'terrain': {'height': 'land', 'height_scale': 9, 'nodes': {'land': {" RIVERS "}, " MASKS "}}"

static const char *const masks[] = {"flow",      "slope",      "curvature",
                                    "occlusion", "lake_depth", "sediment"};

static Heights carved(const char *keys)
{
    return ground(formatted("'resolution': 33, 'height': {" RIVERS "%s}", keys));
}

static bool differ(Heights a, Heights b)
{
    return memcmp(a.at, b.at, (size_t)a.count * sizeof(float)) != 0;
}

START_TEST(each_key_changes_the_result)
{
    const Heights plain = carved("");
    const char *const keys[] = {"'erosion': 2",  "'deposition': 3", "'creep': 9",
                                "'lakes': 1",    "'sea_level': 0",  "'seed': 1",
                                "'rainfall': 3", "'hardness': 3"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        ck_assert_msg(differ(carved(formatted(", %s", keys[i])), plain), "%s", keys[i]);
    }
    assert_same_heights(carved(", 'rainfall': 1, 'creep': 1, 'sea_level': null"), plain);
    assert_same_heights(carved(", 'erosion': 0"), ground("'resolution': 33, 'height': " NOISE));
}
END_TEST

START_TEST(a_finer_map_is_exact_at_the_samples)
{
    const char *keys = formatted("'tileable': %s, 'height': {" RIVERS "}", _i ? "true" : "false");
    const Heights own = ground(formatted("'resolution': 33, %s", keys));
    const Heights fine = ground(formatted("'resolution': 129, %s", keys));
    for (int i = 0; i < own.count; i++) {
        ck_assert(height_at(fine, i % 33 * 4, i / 33 * 4) == (double)own.at[i]);
    }
    for (int i = 0; i < 129 && _i; i++) {
        ck_assert(height_at(fine, 0, i) == height_at(fine, 128, i));
        ck_assert(height_at(fine, i, 0) == height_at(fine, i, 128));
    }
}
END_TEST

/* Bilinear sampling would be out by a quarter of a cell's width squared, which is 0.004. */
START_TEST(a_parabola_has_no_creases_between_the_samples)
{
    const Heights fine =
        ground("'resolution': 65, 'height': {'type': 'rivers', 'erosion': 0, 'resolution': 9, "
               "'input': {'type': 'multiply', 'inputs': ['x', 'x']}}, "
               "'nodes': {'x': {'type': 'position'}}");
    for (int column = 8; column <= 56; column++) {
        ck_assert_double_eq_tol(height_at(fine, column, 3), square(column / 64.0 - 0.5), 1e-6);
    }
}
END_TEST

START_TEST(any_field_on_a_cube_is_continuous_across_its_edges_and_corners)
{
    const CellGrid grid = cell_grid(GRID_CUBE, 7, 7, 1, 1);
    float field[6 * 7 * 7];
    Random random = {.seed = 5};
    for (int32_t cell = 0; cell < grid.count; cell++) {
        field[cell] = (float)random_unit(&random);
    }
    for (int i = 0; i < 5000; i++) {
        const Vec3 far = random_vec(&random, 1.5);
        const Vec3 p = vec(clamp(far.x, -1, 1), clamp(far.y, -1, 1), clamp(far.z, -1, 1));
        const GridPoint a = grid_place_of(&grid, vec_add(p, random_vec(&random, 1e-7)));
        const GridPoint b = grid_place_of(&grid, vec_add(p, random_vec(&random, 1e-7)));
        ck_assert(fabsf(grid_field_cubic(&grid, field, a) - grid_field_cubic(&grid, field, b))
                  < 1e-5F);
        ck_assert(fabsf(grid_field_bilinear(&grid, field, a) - grid_field_bilinear(&grid, field, b))
                  < 1e-5F);
    }
}
END_TEST

static Sampler *sampler_named(const Scene *scene, const char *name, int threads, Arena *arena)
{
    const Graph *graph = NULL;
    Sampler *sampler = NULL;
    ck_assert_int_eq(scene_node_graph(scene, name, arena, &graph, NULL), TARSUS_OK);
    ck_assert_int_eq(sampler_of_graph(&scene_sim(scene)->terrain, graph, threads, &sampler, NULL),
                     TARSUS_OK);
    return sampler;
}

static void count_bake(void *count, double share)
{
    *(int *)count += share == 0;
}

static void build_terrain(void *terrain, size_t index, int worker)
{
    (void)index;
    (void)worker;
    Sampler *sampler = NULL;
    sampler_of_heights(terrain, 1, &sampler, NULL);
    sampler_free(sampler);
}

START_TEST(a_node_is_baked_once_for_all_graphs_and_threads)
{
    const Scene *scene = parsed("{" TERRAIN "}", NULL);
    TerrainDef terrain = scene_sim(scene)->terrain;
    int bakes = 0;
    bake_store_watch(terrain.bakes, (BakeWatcher){count_bake, &bakes});
    parallel_for(8, 4, build_terrain, &terrain);
    ck_assert_int_eq(bakes, 1);
    Arena arena = {0};
    for (size_t i = 0; i < 2 * COUNT_OF(masks); i++) {
        sampler_free(sampler_named(scene, masks[i % COUNT_OF(masks)], 1, &arena));
    }
    arena_free(&arena);
    ck_assert_int_eq(bakes, 1 + COUNT_OF(masks));
}
END_TEST

START_TEST(an_event_bakes_again_only_what_it_changes)
{
    const Scene *scene =
        parsed("{" TERRAIN ", 'events': [{'time': 1, 'set': {'terrain.height_scale': 3}}, "
               "{'time': 2, 'set': {'terrain.nodes.land.input.frequency': 2}}, "
               "{'time': 3, 'set': {'terrain.height': 'slope'}}, "
               "{'time': 4, 'set': {'terrain.height_scale': 0.1}}]}",
               NULL);
    const SimDef *sim = scene_sim(scene);
    int bakes = 0;
    bake_store_watch(sim->terrain.bakes, (BakeWatcher){count_bake, &bakes});
    heights_of(&sim->terrain, 1);
    for (int i = 0; i < 4; i++) {
        TerrainDef alone = *sim->events[i].terrain;
        alone.bakes = NULL;
        assert_same_heights(heights_of(sim->events[i].terrain, 1), heights_of(&alone, 1));
        ck_assert_int_eq(bakes, 1 + i);
    }
}
END_TEST

START_TEST(the_masks_of_a_rivers_node_are_its_own_maps)
{
    const Scene *scene =
        parsed("{" TERRAIN "}",
               SETTINGS("terrain.nodes.land.lakes=0.5", "terrain.nodes.land.resolution=129"));
    Arena arena = {0};
    Sampler *sampler = sampler_named(scene, _i == 0 ? "lake_depth" : "sediment", 1, &arena);
    int index = -1;
    const Baked *rivers = sampler_next_rivers(sampler, &index);
    static float values[129 * 129];
    ck_assert_int_eq(sampler_fill_cells(sampler, &rivers->grid, 1, values, NULL), TARSUS_OK);
    ck_assert_mem_eq(values, _i == 0 ? rivers->maps.lake_depth : rivers->maps.sediment,
                     sizeof values);
    ck_assert_double_gt(heights_sum((Heights){129, 129, 129 * 129, values}), 0);
    ck_assert_ptr_null(sampler_next_rivers(sampler, &index));
    sampler_free(sampler);
    arena_free(&arena);
}
END_TEST

START_TEST(the_bits_do_not_depend_on_the_threads)
{
    const char *const shapes[][2] = {{"terrain.shape=flat", "terrain.nodes.land.resolution=161"},
                                     {"terrain.tileable=true", "terrain.nodes.land.resolution=161"},
                                     {"terrain.shape=planet", "terrain.nodes.land.resolution=65"}};
    const Scene *scenes[2];
    for (int i = 0; i < 2; i++) {
        scenes[i] = parsed("{" TERRAIN "}", SETTINGS(shapes[_i][0], shapes[_i][1]));
    }
    Arena arena = {0};
    for (size_t mask = 0; mask < COUNT_OF(masks); mask++) {
        Sampler *one = sampler_named(scenes[0], masks[mask], 1, &arena);
        Sampler *many = sampler_named(scenes[1], masks[mask], 3, &arena);
        int index = -1;
        const size_t size = (size_t)sampler_next_rivers(one, &index)->grid.count * sizeof(float);
        ck_assert_mem_eq(sampler_baked(one, index + 1)->values,
                         sampler_baked(many, index + 1)->values, size);
        sampler_free(one);
        sampler_free(many);
    }
    arena_free(&arena);
}
END_TEST

static int resolution_of(const char *height)
{
    const Scene *scene = parsed("{" TERRAIN "}", SETTINGS(formatted("terrain.height=%s", height)));
    assert_resolves_to_itself(scene);
    const Graph *graph = scene_sim(scene)->terrain.height;
    return graph->nodes[graph->count - 1].resolution[0];
}

START_TEST(a_mask_follows_the_resolution_of_its_input)
{
    ck_assert_int_eq(resolution_of("flow"), 33);
    ck_assert_int_eq(resolution_of("{'type': 'slope', 'input': {'type': 'abs', 'input': 'flow'}}"),
                     33);
    ck_assert_int_eq(resolution_of("{'type': 'slope', 'input': 'land', 'resolution': 513}"), 513);
    ck_assert_int_eq(resolution_of("{'type': 'slope', 'input': " NOISE "}"), 513);
    ck_assert_int_eq(resolution_of("{'type': 'rivers', 'input': 'land', 'hardness': 'slope'}"),
                     513);
}
END_TEST

static const char *const refusals[][3] = {
    {"terrain.nodes.land.resolution=4", NULL, "of a rivers node must be at least 5"},
    {"terrain.nodes.flow.resolution=4098", NULL, "from 2 to 4097"},
    {"terrain.nodes.land.resolution=2050", "terrain.shape=planet", "at most 2049"},
    {"terrain.nodes.land.resolution=[9, 17]", "terrain.shape=planet", "must be one number"},
    {"terrain.nodes.sediment.input=flow", NULL, "must be a rivers node, but its type is flow"},
    {"terrain.nodes.land.rainfall=flow", NULL, "a cycle"},
    {"terrain.nodes.land.hardness=rock", NULL, "land.hardness: terrain.nodes has no"},
    {"terrain.height={'type': 'erode', 'input': 0, 'creep': 1}", NULL, "at most 0.25"},
    {"terrain.nodes.land.type=river", NULL, "rivers"},
};

START_TEST(what_cannot_be_baked_is_refused)
{
    const char *message = parse_error("{" TERRAIN "}", SETTINGS(refusals[_i][0], refusals[_i][1]));
    ck_assert_msg(strstr(message, refusals[_i][2]) != NULL, "%s", message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_key_changes_the_result);
    tcase_add_loop_test(tests, a_finer_map_is_exact_at_the_samples, 0, 2);
    tcase_add_test(tests, a_parabola_has_no_creases_between_the_samples);
    tcase_add_test(tests, any_field_on_a_cube_is_continuous_across_its_edges_and_corners);
    tcase_add_test(tests, a_node_is_baked_once_for_all_graphs_and_threads);
    tcase_add_test(tests, an_event_bakes_again_only_what_it_changes);
    tcase_add_loop_test(tests, the_masks_of_a_rivers_node_are_its_own_maps, 0, 2);
    tcase_add_loop_test(tests, the_bits_do_not_depend_on_the_threads, 0, 3);
    tcase_add_test(tests, a_mask_follows_the_resolution_of_its_input);
    tcase_add_loop_test(tests, what_cannot_be_baked_is_refused, 0, COUNT_OF(refusals));
}
