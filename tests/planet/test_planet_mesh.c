/* Patches and whole-planet meshes: they are watertight, and their detail follows the viewer. */
#include "base/random.h"
#include "noise/noise.h"
#include "planet/lod.h"
#include "planet/planet_mesh.h"
#include "planet/watertight.h"
#include "support/loading.h"
#include "support/plain_planet.h"

#include <stdlib.h>
#include <string.h>

#define HILLS                                                                                      \
    "{'terrain': {'shape': 'planet', 'patch_resolution': 5, 'levels': 7, 'height_scale': 12, "     \
    "'height': {'type': 'fbm', 'frequency': 2, 'octaves': 4}}}"

static Planet *planet;
static ColourGraphs graphs;

static void clear_up(void)
{
    colour_graphs_free(&graphs);
    planet_free(planet);
    planet = NULL;
}

static void set_up(const char *const settings[])
{
    const Scene *scene = parsed(HILLS, settings);
    clear_up();
    ck_assert_int_eq(planet_create(&scene_sim(scene)->terrain, 1, &planet, NULL), TARSUS_OK);
    ck_assert_int_eq(colour_graphs_create(planet, scene_surface(scene), 1, &graphs, NULL),
                     TARSUS_OK);
}

/* Frees the mesh. */
static Corner *closed_corners(PlanetMesh *mesh)
{
    const size_t triangles = planet_mesh_triangle_count(mesh);
    Corner *corners = until_exit(calloc(3 * triangles, sizeof *corners));
    for (size_t i = 0; i < 3 * triangles; i++) {
        uint32_t vertices[3];
        size_t at = 0;
        planet_mesh_triangle(mesh, i / 3, vertices);
        const PatchData patch = planet_mesh_vertex(mesh, vertices[i % 3], &at);
        corners[i].position = patch.positions[at];
        memcpy(corners[i].normal, patch.normals[at], sizeof corners[i].normal);
        memcpy(corners[i].colour, patch.colours[at], sizeof corners[i].colour);
    }
    ck_assert_uint_eq(assert_closed(corners, triangles), planet_mesh_vertex_count(mesh));
    planet_mesh_free(mesh);
    return corners;
}

START_TEST(the_mesh_is_closed_for_any_viewer)
{
    static const char *const variants[] = {"terrain.levels=7", "terrain.patch_resolution=7",
                                           "terrain.lod_distances=[9, 9, 9, 9, 9, 9]",
                                           "terrain.lod_distances=[400, 30, 29, 3, 3, 3]"};
    set_up(SETTINGS(variants[_i % 4]));
    Random random = {.seed = (uint64_t)_i};
    /* Many are over an edge or a corner of the cube. */
    const Vec3 way = vec_min(vec_max(random_vec(&random, 2), vec(-1, -1, -1)), vec(1, 1, 1));
    Vec3 viewer = vec_scale(way, 100 / vec_length(way));
    viewer = vec_scale(viewer, 1 + (2 - plain_planet_distance(planet, viewer)) / 100);
    PlanetMesh *mesh = NULL;
    ck_assert_int_eq(planet_mesh_around(&graphs, &viewer, 1, 2, &mesh, NULL), TARSUS_OK);
    ck_assert_uint_gt(planet_mesh_triangle_count(mesh), 1000);
    closed_corners(mesh);
}
END_TEST

START_TEST(an_outline_has_the_quads_and_vertices_of_a_tree_of_patches)
{
    set_up(SETTINGS("terrain.levels=6"));
    const Vec3 viewer = vec(60, 58, -59);
    Lod full;
    Lod keys_only;
    ck_assert_int_eq(lod_create(&graphs, &full, NULL), TARSUS_OK);
    ck_assert_int_eq(lod_settle(&full, viewer, NULL), TARSUS_OK);
    ck_assert_int_eq(lod_create_keys_only(planet, &viewer, 1, &keys_only, NULL), TARSUS_OK);
    ck_assert_uint_gt(full.tree.leaf_count, 100);
    QuadNode *twin = keys_only.tree.faces;
    for (QuadNode *node = full.tree.faces; node != NULL; node = quadtree_next(&full.tree, node)) {
        ck_assert_ptr_nonnull(twin);
        const Vec3 *vertices = quadtree_vertices(&keys_only.tree, twin);
        ck_assert_mem_eq(vertices, node->patch.positions,
                         patch_vertices(&planet->def) * sizeof(Vec3));
        twin = quadtree_next(&keys_only.tree, twin);
    }
    ck_assert_ptr_null(twin);
    lod_free(&full);
    lod_free(&keys_only);
}
END_TEST

/* The pit is so narrow that only the finer levels have a vertex in it. */
START_TEST(a_graph_that_fails_near_the_viewer_fails_the_mesh)
{
    set_up(SETTINGS("terrain.levels=10", "terrain.height_scale=1",
                    "terrain.height={'type': 'curve', 'input': {'type': 'position', 'axis': 'y'}, "
                    "'points': [[0.001, 0], [0.002, -200], [0.003, 0]]}"));
    PlanetMesh *mesh = NULL;
    Error error;
    ck_assert_int_eq(planet_mesh_around(&graphs, &(Vec3){0, 0, 100}, 1, 1, &mesh, &error),
                     TARSUS_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "as deep as the planet's centre"));
}
END_TEST

START_TEST(the_finest_level_is_what_feet_stand_on)
{
    set_up(SETTINGS("terrain.levels=3"));
    PlanetMesh *mesh = NULL;
    ck_assert_int_eq(planet_mesh_of_level(&graphs, 2, 3, &mesh, NULL), TARSUS_OK);
    const size_t count = planet_mesh_triangle_count(mesh);
    ck_assert_uint_eq(count, 3072);
    const Corner *at = closed_corners(mesh);
    double worst = 0;
    for (size_t i = 0; i < count; i++, at += 3) {
        const Vec3 inside =
            vec_lerp(at[0].position, vec_lerp(at[1].position, at[2].position, 0.4), 0.7);
        worst = greater(worst, fabs(plain_planet_distance(planet, inside)));
    }
    ck_assert_double_lt(worst, 1e-9);
}
END_TEST

static PatchData built_patch(PatchKey key)
{
    PatchBuilder *builder = NULL;
    const PatchData patch =
        patch_in(&planet->def, until_exit(calloc(1, patch_bytes(&planet->def))));
    ck_assert_int_eq(patch_builder_create(&graphs, &builder, NULL), TARSUS_OK);
    ck_assert_int_eq(patch_build(builder, key, &patch, NULL), TARSUS_OK);
    patch_builder_free(builder);
    return patch;
}

static Vec3 normal_of(const PatchData *patch, size_t i)
{
    return vec((double)patch->normals[i][0], (double)patch->normals[i][1],
               (double)patch->normals[i][2]);
}

/* With a height of 12·y, the surface is r = 100 + 12·cos θ. */
START_TEST(normals_are_those_of_the_true_surface)
{
    set_up(SETTINGS("terrain.patch_resolution=65",
                    "terrain.height={'type': 'position', 'axis': 'y'}"));
    const PatchData patch = built_patch((PatchKey){.face = _i});
    double worst = 0;
    for (size_t i = 0; i < patch_vertices(&planet->def); i++) {
        const double radius = vec_length(patch.positions[i]);
        const Vec3 up = vec_scale(patch.positions[i], 1 / radius);
        const Vec3 normal = vec_along(up, vec_flatten(vec(0, 1, 0), up), -12 / radius);
        worst = greater(worst, vec_distance(vec_unit_or(normal, up), normal_of(&patch, i)));
    }
    ck_assert_double_lt(worst, 0.01);
}
END_TEST

START_TEST(a_patch_has_the_same_bits_on_every_code_path)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    const void *first = NULL;
    for (int i = simd_path_list(paths) - 1; i >= 0; i--) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        set_up(SETTINGS("terrain.patch_resolution=33", "terrain.height_scale=40"));
        const PatchData patch = built_patch((PatchKey){3, 1, 1, 0});
        first = first != NULL ? first : patch.positions;
        ck_assert_int_eq(memcmp(first, patch.positions, patch_bytes(&planet->def)), 0);
    }
    unsetenv("TARSUS_SIMD");
}
END_TEST

START_TEST(a_viewer_over_the_middle_of_a_patch_splits_it_until_it_leaves)
{
    set_up(SETTINGS("terrain.height=0", "terrain.levels=2", "terrain.lod_distances=[8]"));
    /* Over the middle of a cell, which sags by about 3 and has no vertex within 20. */
    const Vec3 up = cube_to_sphere((FacePoint){4, 0.25, 0.25});
    const double ground = 100 - plain_planet_distance(planet, vec_scale(up, 100));
    static const struct {
        double height;
        int splits, merges;
    } visits[] = {{6, 0, 0}, {4, 1, 0}, {6, 1, 0}, {8, 1, 1}};
    Lod lod;
    ck_assert_int_eq(lod_create(&graphs, &lod, NULL), TARSUS_OK);
    for (size_t i = 0; i < COUNT_OF(visits); i++) {
        lod_settle(&lod, vec_scale(up, ground + visits[i].height), NULL);
        ck_assert_int_eq(lod.splits, visits[i].splits);
        ck_assert_int_eq(lod.merges, visits[i].merges);
    }
    lod_free(&lod);
}
END_TEST

static int64_t changes_in_hovering(const char *hysteresis, double z)
{
    set_up(SETTINGS(hysteresis));
    Lod lod;
    ck_assert_int_eq(lod_create(&graphs, &lod, NULL), TARSUS_OK);
    int64_t settled = 0;
    for (int i = 0; i < 40; i++) {
        lod_settle(&lod, vec(20 + i % 2, 30, z + 2 * (i % 2)), NULL);
        settled = i == 2 ? lod.splits + lod.merges : settled;
    }
    const int64_t later = lod.splits + lod.merges - settled;
    lod_free(&lod);
    return later;
}

START_TEST(hysteresis_stops_the_flicker_of_a_hovering_viewer)
{
    int64_t without = 0;
    for (int z = 115; z < 145; z += 2) {
        without += changes_in_hovering("terrain.lod_hysteresis=0", z);
        ck_assert_int_eq(changes_in_hovering("terrain.lod_hysteresis=0.25", z), 0);
    }
    ck_assert_int_gt(without, 0);
}
END_TEST

START_TEST(the_queue_has_the_nearest_split_first)
{
    set_up(SETTINGS("terrain.height=0"));
    Lod lod;
    ck_assert_int_eq(lod_create(&graphs, &lod, NULL), TARSUS_OK);
    ck_assert_int_eq(lod_plan(&lod, vec(-30, 10, -110), NULL), TARSUS_OK);
    ck_assert_int_eq(lod.queue[0]->key.face, 5);
    ck_assert_int_eq(lod.queue[1]->key.face, 1);
    ck_assert_int_eq(lod.queue[2]->key.face, 2);
    lod_free(&lod);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, clear_up);
    tcase_add_loop_test(tests, the_mesh_is_closed_for_any_viewer, 0, 24);
    tcase_add_test(tests, an_outline_has_the_quads_and_vertices_of_a_tree_of_patches);
    tcase_add_test(tests, a_graph_that_fails_near_the_viewer_fails_the_mesh);
    tcase_add_test(tests, the_finest_level_is_what_feet_stand_on);
    tcase_add_loop_test(tests, normals_are_those_of_the_true_surface, 0, CUBE_FACES);
    tcase_add_test(tests, a_patch_has_the_same_bits_on_every_code_path);
    tcase_add_test(tests, a_viewer_over_the_middle_of_a_patch_splits_it_until_it_leaves);
    tcase_add_test(tests, hysteresis_stops_the_flicker_of_a_hovering_viewer);
    tcase_add_test(tests, the_queue_has_the_nearest_split_first);
}
