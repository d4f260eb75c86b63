/* The queries on a planet, against plain geometry. */
#include "base/parallel.h"
#include "base/random.h"
#include "planet/tile_cursor.h"
#include "support/plain_planet.h"
#include "support/suite.h"
#include "support/walk.h"

enum { TRIALS = 300 };

static const char *const scenes[] = {
    "{'simulation': {'duration': 0}, 'terrain': {'shape': 'planet', 'radius': 15, "
    "'patch_resolution': 7, 'height_scale': 2, "
    "'height': {'type': 'fbm', 'frequency': 2}}}",
    "{'simulation': {'duration': 0}, 'terrain': {'shape': 'planet', 'radius': 300, 'height_scale': "
    "4, "
    "'height': {'type': 'ridged', 'frequency': 12, 'octaves': 2}}}"};

/* Up to 3 over the ground, and often over an edge or a corner of the cube. */
static Vec3 random_point(const World *world, Random *random)
{
    const Vec3 way = vec_min(vec_max(random_vec(random, 2), vec(-1, -1, -1)), vec(1, 1, 1));
    Vec3 ground;
    world_terrain_at(world, way, &ground);
    return vec_along(ground, world_up(world, ground), 0.01 + 3 * random_unit(random));
}

static Ray random_ray(const World *world, Random *random)
{
    const Vec3 origin = random_point(world, random);
    return (Ray){origin, vec_unit_or(random_vec(random, 1), vec(1, 0, 0)), 40};
}

START_TEST(a_ray_stops_at_the_first_triangle)
{
    Walk walk = walk_start(scenes[_i]);
    const World *world = sim_world(walk.sim);
    Random random = {.seed = 1};
    int hits = 0;
    for (int i = 0; i < TRIALS; i++) {
        const Ray ray = random_ray(world, &random);
        Hit hit = {.distance = ray.length};
        if (world_ray(world, &ray, &hit)) {
            hits++;
            ck_assert_double_lt(fabs(plain_planet_distance(walk.lattice.planet, hit.point)), 1e-9);
        }
        double deepest = 0;
        for (int j = 0; j < 50; j++) {
            const Vec3 point = vec_along(ray.origin, ray.direction, hit.distance * j / 50);
            deepest = lesser(deepest, plain_planet_distance(walk.lattice.planet, point));
        }
        ck_assert_double_eq(deepest, 0);
    }
    ck_assert_int_gt(hits, TRIALS / 5);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_beam_spans_the_hits_of_its_rays)
{
    Walk walk = walk_start(scenes[_i]);
    const World *world = sim_world(walk.sim);
    Random random = {.seed = 3};
    int spared = 0;
    int faults = 0;
    for (int i = 0; i < TRIALS; i++) {
        const Beam beam = {random_ray(world, &random), 0, 0.05 * random_unit(&random)};
        const Span span = world_beam(world, &beam, (RayFootprint){0, 0});
        for (int j = 0; j < 10; j++) {
            Ray ray = beam.axis;
            const Vec3 aside = vec_unit_or(random_vec(&random, 1), vec(1, 0, 0));
            ray.direction = vec_unit_or(vec_along(ray.direction, aside, beam.spread), aside);
            Hit hit;
            faults += world_ray(world, &ray, &hit)
                && (hit.distance < span.enter || hit.distance > span.leave);
        }
        spared += span.enter > 0;
    }
    ck_assert_int_eq(faults, 0);
    ck_assert_int_gt(spared, TRIALS / 10);
    walk_finish(&walk);
}
END_TEST

/* Arcs of every length, most of them near a corner of the cube, where they bend the most. */
START_TEST(a_zone_holds_its_whole_arc)
{
    Random random = {.seed = 4};
    int faults = 0;
    for (int i = 0; i < 100 * TRIALS; i++) {
        const Vec3 start =
            vec_add(vec(1, 1, 1), random_vec(&random, 2 * square(random_unit(&random))));
        const CubeDirection from = cube_direction_of(start);
        const CubeDirection to =
            cube_direction_of(vec_add(start, random_vec(&random, square(random_unit(&random)))));
        const CubeZone zone = zone_along(&from, &to, 0);
        const FacePoint at =
            cube_direction_of(vec_lerp(from.up, to.up, random_unit(&random))).on_cube;
        const Vec3 point = basis_to_local(cube_axes(zone.middle.face),
                                          basis_to_world(cube_axes(at.face), vec(at.u, at.v, 1)));
        const double margin = zone.margin + CUBE_ROUNDING;
        const Vec3 room = vec_sub(vec(zone.half_u + margin, zone.half_v + margin, margin),
                                  vec_abs(vec_sub(point, vec(zone.middle.u, zone.middle.v, 1))));
        faults += room.x < 0 || room.y < 0 || room.z < 0;
    }
    ck_assert_int_eq(faults, 0);
}
END_TEST

START_TEST(boxes_depths_clearings_and_nearest_points_agree_with_samples)
{
    Walk walk = walk_start(scenes[_i]);
    const World *world = sim_world(walk.sim);
    const Planet *planet = walk.lattice.planet;
    Random random = {.seed = 2};
    int free = 0;
    for (int i = 0; i < TRIALS; i++) {
        const Vec3 center = random_point(world, &random);
        const Box box = {center, basis_from_euler(random_vec(&random, 180)), .half = {1, 0.5, 1.5}};
        const SlopeBound slope_bound = world_slope_bound(world, center, 5);
        const bool meets = world_meets_box(world, &box);
        Vec3 nearest;
        ck_assert(world_nearest_ground(world, center, 4, &nearest));
        ck_assert_double_lt(fabs(plain_planet_distance(planet, nearest)), 1e-9);
        ck_assert(!meets || vec_distance(nearest, center) <= vec_length(box.half));
        int faults = 0;
        for (int j = 0; j < 30; j++) {
            const Vec3 local = vec_times(random_vec(&random, 1), box.half);
            const Vec3 point = vec_add(center, basis_to_world(&box.basis, local));
            const double depth = greater(-plain_planet_distance(planet, point), 0);
            faults += fabs(world_point_depth(world, point) - depth) > 1e-8;
            faults += depth > 0
                && (!meets || vec_distance(point, center) < vec_distance(nearest, center)
                    || slope_bound_proves_clear(&slope_bound, nearest, point));
        }
        ck_assert_int_eq(faults, 0);
        free += !meets;
    }
    ck_assert_int_gt(free, TRIALS / 5);
    walk_finish(&walk);
}
END_TEST

typedef struct {
    const World *world;
    double distances[TRIALS];
} Volley;

static void cast(void *context, size_t index, int worker)
{
    (void)worker;
    Volley *volley = context;
    Random random = {.seed = index};
    const Ray ray = random_ray(volley->world, &random);
    Hit hit = {.distance = -1};
    world_ray(volley->world, &ray, &hit);
    volley->distances[index] = hit.distance;
}

START_TEST(threads_get_the_same_answers)
{
    Walk walk = walk_start(scenes[1]);
    Volley volleys[2] = {{.world = sim_world(walk.sim)}, {.world = sim_world(walk.sim)}};
    parallel_for(TRIALS, 8, cast, &volleys[0]);
    parallel_for(TRIALS, 1, cast, &volleys[1]);
    ck_assert_mem_eq(volleys[0].distances, volleys[1].distances, sizeof volleys[0].distances);
    walk_finish(&walk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_ray_stops_at_the_first_triangle, 0, COUNT_OF(scenes));
    tcase_add_loop_test(tests, boxes_depths_clearings_and_nearest_points_agree_with_samples, 0,
                        COUNT_OF(scenes));
    tcase_add_loop_test(tests, a_beam_spans_the_hits_of_its_rays, 0, COUNT_OF(scenes));
    tcase_add_test(tests, a_zone_holds_its_whole_arc);
    tcase_add_test(tests, threads_get_the_same_answers);
}
