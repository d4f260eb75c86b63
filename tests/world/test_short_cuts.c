/* The trees and the quick tests that rule shapes out, against trying every shape with plain GJK. */
#include "planet/planet.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "support/walk.h"
#include "world/bvh.h"
#include "world/dynamic_bvh.h"
#include "world/gjk.h"
#include "world/solid.h"
#include "world/triangle_box.h"

#include <stdio.h>

enum { TRIALS = 20000, MAX_ITEMS = 5000 };

static Vec3 on_grid(Vec3 v, double step)
{
    return vec(step * round(v.x / step), step * round(v.y / step), step * round(v.z / step));
}

/* Some are thin, swept, skewed or square to the axes. */
static Box random_box(Random *random, Vec3 center, double size, int kind)
{
    const Vec3 turn = random_vec(random, 180);
    Box box = {center, basis_from_euler(kind % 3 == 0 ? on_grid(turn, 90) : turn),
               .half = vec_abs(random_vec(random, size))};
    box.half = kind % 2 == 0 ? vec(0.03 * size, box.half.y, 0.03 * size) : box.half;
    box.sweep = random_vec(random, kind % 5 == 0 ? size : 0);
    if (kind % 7 == 0) {
        box.basis.y = vec_scale(vec_along(box.basis.y, box.basis.x, 0.05), 0.95);
    }
    return box;
}

static Vec3 triangle_support(const void *shape, Vec3 direction)
{
    const Vec3 *corners = shape;
    Vec3 best = corners[0];
    for (int i = 1; i < 3; i++) {
        best = vec_dot(corners[i], direction) > vec_dot(best, direction) ? corners[i] : best;
    }
    return best;
}

static Vec3 solid_support(const void *shape, Vec3 direction)
{
    const Solid *solid = shape;
    const Vec3 way = basis_to_local(&solid->basis, direction);
    const Vec3 outward = solid->shape == SHAPE_CYLINDER ? vec(way.x, 0, way.z) : way;
    const Vec3 point = solid->shape == SHAPE_BOX
        ? furthest_corner(solid->half, way)
        : vec_along(vec(0, copysign(solid->shaft, way.y), 0), outward,
                    solid->radius / greater(vec_length(outward), 1e-300));
    return vec_add(solid->center, basis_to_world(&solid->basis, point));
}

START_TEST(boxes_meet_solids_and_triangles_as_gjk_says)
{
    Random random = {.seed = 1};
    int faults = 0;
    int met[2] = {0};
    for (int i = 0; i < 5 * TRIALS; i++) {
        ObstacleDef def = random_obstacle(&random, 2, 0.3, 4);
        def.rotation = i % 4 == 0 ? on_grid(def.rotation, 90) : def.rotation;
        const Solid solid = solid_from_def(&def);
        const Box box = random_box(&random, random_vec(&random, 1), 2, i);
        const BoxSpace space = box_space_of(&box);
        const Vec3 corners[] = {random_vec(&random, 3), random_vec(&random, 3),
                                random_vec(&random, 3)};
        const bool expected[] = {gjk_meets_box(solid_support, &solid, &box),
                                 gjk_meets_box(triangle_support, corners, &box)};
        faults += solid_meets_box(&solid, &box) != expected[0];
        faults += triangle_meets_box(corners, &space) != expected[1];
        met[0] += expected[0];
        met[1] += expected[1];
    }
    ck_assert_int_eq(faults, 0);
    ck_assert(met[0] > TRIALS && met[0] < 4 * TRIALS && met[1] > TRIALS && met[1] < 4 * TRIALS);
}
END_TEST

/* The last is far enough out for floats to be coarser than the items. */
START_TEST(a_tree_gives_each_item_that_a_query_meets_once)
{
    static Bounds items[MAX_ITEMS];
    const int count = (int[]){1, 5, 16, 17, 257, MAX_ITEMS, 300}[_i];
    const Vec3 far = _i == 6 ? vec(6e7, -6e7, 1e5) : vec(0, 0, 0);
    Random random = {.seed = 2};
    for (int i = 0; i < count; i++) {
        items[i] = bounds_around(vec_add(far, random_vec(&random, 10)), 2 * random_unit(&random));
    }
    Bvh tree;
    ck_assert(bvh_build(items, count, &tree, NULL) == TARSUS_OK);
    int faults = 0;
    for (int trial = 0; trial < 200; trial++) {
        const Ray ray = {vec_add(far, random_vec(&random, 10)),
                         vec_unit_or(on_grid(random_vec(&random, 1), 0.5), vec(0, 1, 0)),
                         trial % 9 == 0 ? HUGE_VAL : 8};
        const Bounds bounds = ray_bounds(&ray);
        unsigned char seen[2][MAX_ITEMS] = {0};
        BvhCursor cursors[] = {bvh_search(&tree, &bounds), bvh_search(&tree, &bounds)};
        for (int i; (i = bvh_next_in(&cursors[0], &bounds)) >= 0;) {
            seen[0][i]++;
        }
        for (int i; (i = bvh_next_along(&cursors[1], &ray, &bounds)) >= 0;) {
            seen[1][i]++;
        }
        for (int i = 0; i < count; i++) {
            const Bounds loose = bounds_padded(items[i], 1e-3 + 2e-6 * vec_length(far));
            const int least[] = {bounds_overlap(&items[i], &bounds),
                                 ray_meets_bounds(&ray, &items[i])};
            const int most[] = {bounds_overlap(&loose, &bounds), ray_meets_bounds(&ray, &loose)};
            for (int j = 0; j < 2; j++) {
                faults += seen[j][i] < least[j] || seen[j][i] > most[j];
            }
        }
    }
    ck_assert_int_eq(faults, 0);
    bvh_free(&tree);
}
END_TEST

/* A queue of items along a line is the worst case for a tree that is not kept balanced. */
START_TEST(a_dynamic_tree_stays_shallow)
{
    static DynamicItem items[1024];
    DynamicBvh tree = {0};
    int tallest = 0;
    for (int i = 0; i < TRIALS; i++) {
        DynamicItem *item = &items[(size_t)i % COUNT_OF(items)];
        if ((size_t)i >= COUNT_OF(items)) {
            dynamic_bvh_remove(&tree, item);
        }
        dynamic_bvh_insert(&tree, item, bounds_around(vec(i, 0, 0), 0.4));
        tallest = tree.root->height > tallest ? tree.root->height : tallest;
    }
    ck_assert_int_le(tallest, 15);
}
END_TEST

enum { FACE_CELLS = 24, PLANET_TRIANGLES = CUBE_FACES * FACE_CELLS * FACE_CELLS * 2 };

static const char *const planets[] = {"'patch_resolution': 7, 'levels': 3, 'height_scale': 1, "
                                      "'height': {'type': 'fbm', 'frequency': 2}",
                                      "'patch_resolution': 13, 'levels': 2, 'height_scale': 4, "
                                      "'height': {'type': 'ridged', 'frequency': 3}"};

static void list_triangles(const Planet *planet, Vec3 triangles[PLANET_TRIANGLES][3])
{
    VertexGrid grid;
    ck_assert_int_eq(planet_cells(&planet->def, planet->def.levels - 1), FACE_CELLS);
    ck_assert(vertex_grid_create(planet, 2, &grid, NULL) == TARSUS_OK);
    for (int i = 0; i < PLANET_TRIANGLES; i += 2) {
        const FaceVertex cell = {i / 2 / FACE_CELLS / FACE_CELLS, FACE_CELLS, i / 2 % FACE_CELLS,
                                 i / 2 / FACE_CELLS % FACE_CELLS};
        ck_assert(vertex_grid_fill(planet, cell, &grid, NULL) == TARSUS_OK);
        Vec3 corners[4];
        for (int j = 0; j < 4; j++) {
            corners[j] = vertex_grid_position(planet, &grid, j);
        }
        cell_triangles(corners, 2, cube_cell_rises(cell), &triangles[i]);
    }
    vertex_grid_free(&grid);
}

static double distance_to_all(Vec3 triangles[PLANET_TRIANGLES][3], Vec3 point)
{
    double least2 = square(3);
    for (int i = 0; i < PLANET_TRIANGLES; i++) {
        if (vec_distance2(triangles[i][0], point) < square(10)) {
            least2 = lesser(least2, vec_distance2(triangle_nearest(triangles[i], point), point));
        }
    }
    return sqrt(least2);
}

/* How many of the links that are proven clear are not. Adds to the count of the `proven`. */
static int count_false_proofs(const World *world, const BallChain *chain, int *proven)
{
    const LinkSet doubts = world_doubtful_links(world, chain);
    int faults = 0;
    for (int link = 0; link + 1 < chain->count; link++) {
        const ChainBall *ends = &chain->balls[link];
        const bool is_proven = (doubts & link_bit(link)) == 0;
        *proven += is_proven;
        for (int i = 0; is_proven && i <= 8; i++) {
            const Vec3 point = vec_lerp(ends[0].center, ends[1].center, i / 8.0);
            Vec3 nearest;
            faults += world_point_depth(world, point) > 0
                || world_nearest_surface(world, point,
                                         lerp(ends[0].radius, ends[1].radius, i / 8.0), &nearest);
        }
    }
    return faults;
}

START_TEST(queries_on_a_planet_agree_with_all_its_triangles)
{
    static Vec3 triangles[PLANET_TRIANGLES][3];
    char scene[256];
    snprintf(scene, sizeof scene, "{'terrain': {'shape': 'planet', 'radius': 15, %s}}",
             planets[_i]);
    Walk walk = walk_start(scene);
    const World *world = sim_world(walk.sim);
    list_triangles(walk.lattice.planet, triangles);
    Random random = {.seed = 3};
    int faults = 0;
    int met = 0;
    int proven = 0;
    for (int i = 0; i < 2000; i++) {
        Vec3 ground;
        world_terrain_at(world, random_vec(&random, 1), &ground);
        const Vec3 up = world_up(world, ground);
        const Vec3 center = vec_along(ground, up, 3 * random_unit(&random) - 0.5);
        const Vec3 ankle = vec_along(vec_add(ground, random_vec(&random, 0.3)), up, 0.5);
        const BallChain chain = {{{vec_add(center, random_vec(&random, 1.5)), 0.1},
                                  {center, 0.2},
                                  {ankle, 0.1},
                                  {vec_lerp(ground, ankle, 1e-3), 1e-5}},
                                 .count = 4};
        faults += count_false_proofs(world, &chain, &proven);
        if (i % 5 != 0) {
            continue;
        }
        const Box box = random_box(&random, center, 2, i / 5);
        bool expected = world_point_depth(world, center) > 0;
        for (int j = 0; j < PLANET_TRIANGLES && !expected; j++) {
            expected = vec_distance2(triangles[j][0], center) < square(12)
                && gjk_meets_box(triangle_support, triangles[j], &box);
        }
        met += expected;
        Vec3 nearest;
        const double distance =
            world_nearest_ground(world, center, 3, &nearest) ? vec_distance(nearest, center) : 3;
        faults += world_meets_box(world, &box) != expected;
        faults += fabs(distance - distance_to_all(triangles, center)) > 1e-9;
    }
    ck_assert_int_eq(faults, 0);
    ck_assert(met > 50 && met < 350);
    ck_assert_int_gt(proven, _i == 0 ? 2000 : 50);
    walk_finish(&walk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, boxes_meet_solids_and_triangles_as_gjk_says);
    tcase_add_loop_test(tests, a_tree_gives_each_item_that_a_query_meets_once, 0, 7);
    tcase_add_test(tests, a_dynamic_tree_stays_shallow);
    tcase_add_loop_test(tests, queries_on_a_planet_agree_with_all_its_triangles, 0, 2);
}
