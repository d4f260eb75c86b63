/* Every query against plain signed distances, in seeded worlds of rough ground and solids. */
#include "support/shapes.h"
#include "support/suite.h"
#include "world/capsule.h"

enum { COLUMNS = 13, ROWS = 9, SOLIDS = 24, WORLDS = 6 };

typedef struct {
    Random random;
    float heights[COLUMNS * ROWS];
    Lattice lattice;
    PlainSolid plain[SOLIDS];
    World *world;
} Fixture;

static void build(Fixture *fixture, int seed)
{
    fixture->random = (Random){.seed = (uint64_t)seed};
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        fixture->heights[i] = (float)random_between(&fixture->random, -5, -2);
    }
    fixture->lattice = (Lattice){COLUMNS, ROWS, 30, 24, fixture->heights, -5, -2, .planet = NULL};
    ObstacleDef defs[SOLIDS];
    for (int i = 0; i < SOLIDS; i++) {
        defs[i] = random_obstacle(&fixture->random, 6, 0.5, 4);
        defs[i].rotation = i % 3 == 0 ? vec(0, 90, 0) : defs[i].rotation;
        defs[i].ground = i % 2 == 0;
        fixture->plain[i] = plain_solid(&defs[i]);
    }
    ck_assert_int_eq(world_create(&fixture->lattice, defs, SOLIDS, &fixture->world, NULL),
                     TARSUS_OK);
}

static double distance(const Fixture *fixture, Vec3 point)
{
    return plain_distance(&fixture->lattice, fixture->plain, SOLIDS, point);
}

static bool ray_is_right(const Fixture *fixture, const Ray *ray, bool met, const Hit *hit)
{
    enum { SAMPLES = 200 };
    const double length = met ? hit->distance : ray->length;
    for (int i = 0; i < SAMPLES; i++) {
        if (distance(fixture, vec_along(ray->origin, ray->direction, length * i / (double)SAMPLES))
            < -1e-9) {
            return false;
        }
    }
    /* One step along the true normal gains exactly that much distance. */
    const double step = 1e-7;
    return !met
        || (fabs(distance(fixture, hit->point)) < 1e-9
            && fabs(distance(fixture, vec_along(hit->point, hit->normal, step)) / step - 1) < 1e-3
            && hit->ground == (hit->obstacle == HIT_TERRAIN || hit->obstacle % 2 == 0));
}

START_TEST(a_ray_stops_at_the_first_surface)
{
    static const Vec3 axes[] = {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}, {0, 1, 0}};
    Fixture fixture;
    build(&fixture, _i);
    int hits = 0;
    int wrong = 0;
    for (int i = 0; i < 1500; i++) {
        const Vec3 any = vec_unit_or(random_vec(&fixture.random, 1), axes[0]);
        const Ray ray = {random_vec(&fixture.random, 8), i % 8 < 4 ? axes[i % 8] : any, 20};
        if (distance(&fixture, ray.origin) > 0) {
            Hit hit;
            const bool met = world_ray(fixture.world, &ray, &hit);
            hits += met;
            wrong += !ray_is_right(&fixture, &ray, met, &hit);
        }
    }
    ck_assert_int_gt(hits, 200);
    ck_assert_int_eq(wrong, 0);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(no_ray_slips_through_a_vertex_or_an_edge_of_the_terrain)
{
    Fixture fixture;
    build(&fixture, 1);
    World *bare = NULL;
    ck_assert_int_eq(world_create(&fixture.lattice, NULL, 0, &bare, NULL), TARSUS_OK);
    int missed = 0;
    for (int i = 0; i < 5000; i++) {
        const int column = random_int(&fixture.random, -11, 11);
        Vec3 point = vec(column * 1.25, 0, random_int(&fixture.random, -7, 7) * 1.5);
        ck_assert(world_terrain_at(bare, point, &point));
        const Vec3 lean = vec(random_int(&fixture.random, -1, 1) * 0.25, -1,
                              random_int(&fixture.random, -1, 1) * 0.3);
        const Vec3 direction = vec_unit_or(lean, lean);
        Hit hit;
        missed += !world_ray(bare, &(Ray){vec_along(point, direction, -4), direction, 5}, &hit)
            || hit.distance > 4 + 1e-6;
    }
    ck_assert_int_eq(missed, 0);
    ck_assert(!world_terrain_at(bare, vec(15.01, 0, 0), &(Vec3){0}));
    world_destroy(bare);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(depth_is_the_signed_distance)
{
    Fixture fixture;
    build(&fixture, _i);
    double worst = 0;
    for (int i = 0; i < 5000; i++) {
        const Vec3 point = random_vec(&fixture.random, 8);
        worst = greater(
            worst,
            fabs(world_point_depth(fixture.world, point) - greater(-distance(&fixture, point), 0)));
    }
    ck_assert_double_lt(worst, 1e-8);
    world_destroy(fixture.world);
}
END_TEST

/* The least distance over a grid of points that fills the box, no more than 0.1 apart. */
static double min_in_box(const Fixture *fixture, const Box *box)
{
    enum { SIDE = 17 };
    double least = HUGE_VAL;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const int x = i % SIDE;
        const int y = i / SIDE % SIDE;
        const int z = i / (SIDE * SIDE);
        const Vec3 local = vec(box->half.x * (x / 8.0 - 1), box->half.y * (y / 8.0 - 1),
                               box->half.z * (z / 8.0 - 1));
        least = lesser(least,
                       distance(fixture, vec_add(box->center, basis_to_world(&box->basis, local))));
    }
    return least;
}

static Box random_box(Random *random)
{
    Box box = {.center = random_vec(random, 7)};
    box.basis =
        basis_from_euler(random_int(random, 0, 2) == 0 ? vec(0, 0, 0) : random_vec(random, 180));
    box.half = vec_add(vec(0.45, 0.45, 0.45), random_vec(random, 0.35));
    return box;
}

START_TEST(a_box_meets_the_world_when_a_point_of_it_does)
{
    Fixture fixture;
    build(&fixture, _i);
    int met = 0;
    for (int i = 0; i < 150; i++) {
        const Box box = random_box(&fixture.random);
        const double least = min_in_box(&fixture, &box);
        const bool meets = world_meets_box(fixture.world, &box);
        ck_assert(meets ? least < 0.1 : least > 0);
        ck_assert(meets == (world_box_depth(fixture.world, &box) > 0));
        met += meets;
    }
    ck_assert(met > 20 && met < 130);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(a_sweep_ends_just_before_the_first_touch)
{
    Fixture fixture;
    build(&fixture, _i);
    int wrong = 0;
    for (int i = 0; i < 300; i++) {
        const Box start = random_box(&fixture.random);
        Box box = start;
        box.sweep = random_vec(&fixture.random, 3);
        if (world_meets_box(fixture.world, &start)) {
            continue;
        }
        const double share = world_free_sweep(fixture.world, &box);
        double touch = 1;
        for (int j = 2048; j >= 0; j--) {
            Box moved = start;
            moved.center = vec_along(start.center, box.sweep, j / 2048.0);
            touch = world_meets_box(fixture.world, &moved) ? j / 2048.0 : touch;
        }
        wrong += share > touch || share < touch - 1.0 / 60;
    }
    ck_assert_int_eq(wrong, 0);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(a_sunken_box_is_as_deep_as_it_has_sunk)
{
    const Lattice flat = {2, 2, 10, 10, (float[4]){0}, 0, 0, .planet = NULL};
    World *world = NULL;
    ck_assert_int_eq(world_create(&flat, NULL, 0, &world, NULL), TARSUS_OK);
    const Box box = {vec(1, 0.2, 0), basis_from_euler(vec(0, 30, 0)), vec(1, 0.5, 2), vec(0, 0, 0)};
    ck_assert_double_eq_tol(world_box_depth(world, &box), 0.3, 1e-5);
    world_destroy(world);
}
END_TEST

START_TEST(the_nearest_ground_is_on_a_surface_and_none_is_nearer)
{
    Fixture fixture;
    build(&fixture, _i);
    int wrong = 0;
    for (int i = 0; i < 300; i++) {
        const Vec3 point = random_vec(&fixture.random, 8);
        Vec3 nearest;
        if (distance(&fixture, point) <= 0
            || !world_nearest_ground(fixture.world, point, 20, &nearest)) {
            continue;
        }
        wrong += distance(&fixture, nearest) > 1e-9;
        for (int j = 0; j < 100; j++) {
            const Ray ray = {point, vec_unit_or(random_vec(&fixture.random, 1), vec(0, -1, 0)),
                             vec_distance(point, nearest) - 1e-9};
            Hit hit;
            wrong += world_ray(fixture.world, &ray, &hit) && hit.ground;
        }
    }
    ck_assert_int_eq(wrong, 0);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(a_chain_that_a_slope_bound_shows_meets_nothing)
{
    Fixture fixture;
    build(&fixture, _i);
    World *bare = NULL;
    ck_assert_int_eq(world_create(&fixture.lattice, NULL, 0, &bare, NULL), TARSUS_OK);
    int shown = 0;
    int wrong = 0;
    for (int i = 0; i < 4000; i++) {
        Vec3 points[3];
        ck_assert(world_terrain_at(bare, random_vec(&fixture.random, 6), &points[2]));
        points[1] = vec_add(points[2], vec_add(random_vec(&fixture.random, 1.5), vec(0, 1.5, 0)));
        points[0] = vec_add(points[1], random_vec(&fixture.random, 1.5));
        const World *world = i % 4 == 0 ? fixture.world : bare;
        const SlopeBound slope_bound = world_slope_bound(world, points[2], 5);
        if (world_proves_chain_clear(world, &slope_bound, points, 2)) {
            shown++;
            wrong += world_point_depth(world, points[0]) > 0
                || !world_is_clear(world, points[0], points[1])
                || !world_is_clear(world, points[1], vec_lerp(points[1], points[2], 0.999));
        }
    }
    ck_assert_int_gt(shown, 200);
    ck_assert_int_eq(wrong, 0);
    world_destroy(bare);
    world_destroy(fixture.world);
}
END_TEST

/* One in eight is only a ball, and half of them taper. */
static Capsule random_capsule(Random *random, double extent)
{
    const Vec3 from = random_vec(random, extent);
    const Vec3 to = random_int(random, 0, 7) == 0 ? from : vec_add(from, random_vec(random, 2));
    const double radius = random_between(random, 0.05, 0.4);
    return (Capsule){from, to, radius,
                     random_int(random, 0, 1) == 0 ? radius : random_between(random, 0, 0.4)};
}

START_TEST(a_capsule_is_as_deep_as_its_deepest_ball)
{
    enum { BALLS = 400 };
    const double precision = 0.002;
    Fixture fixture;
    build(&fixture, _i);
    /* The plain distance to a terrain is exact only if that is a plane. */
    const Lattice flat = {2, 2, 30, 24, (float[4]){-4, -4, -4, -4}, -4, -4, .planet = NULL};
    ObstacleDef defs[SOLIDS];
    for (int i = 0; i < SOLIDS; i++) {
        defs[i] = fixture.plain[i].def;
    }
    World *world = NULL;
    ck_assert_int_eq(world_create(&flat, defs, SOLIDS, &world, NULL), TARSUS_OK);
    int touching = 0;
    int wrong = 0;
    for (int i = 0; i < 500; i++) {
        const Capsule capsule = random_capsule(&fixture.random, 6);
        double depth = 0;
        bool is_open = true;
        for (int j = 0; j <= BALLS && is_open; j++) {
            const double share = j / (double)BALLS;
            const double gap = plain_distance(&flat, fixture.plain, SOLIDS,
                                              vec_lerp(capsule.from, capsule.to, share));
            is_open = gap > 0.01;
            depth = greater(depth, lerp(capsule.from_radius, capsule.to_radius, share) - gap);
        }
        if (is_open) {
            const double found = world_capsule_depth(world, &capsule, precision, HUGE_VAL);
            const double first = world_capsule_depth(world, &capsule, precision, found / 2);
            touching += depth > 0;
            /* A corner that is close to the centre line is missed by more than a smooth face. */
            wrong += found > depth + 1e-3 || found < depth - 6 * precision;
            wrong += first > found || (found > 0 && first <= found / 2);
        }
    }
    ck_assert_int_gt(touching, 20);
    ck_assert_int_eq(wrong, 0);
    world_destroy(world);
    world_destroy(fixture.world);
}
END_TEST

START_TEST(the_gap_between_capsules_is_that_of_their_nearest_balls)
{
    enum { BALLS = 100 };
    Random random = {.seed = 7};
    double worst = 0;
    for (int i = 0; i < 400; i++) {
        Capsule a = random_capsule(&random, 1);
        Capsule b = random_capsule(&random, 1);
        a.to_radius = a.from_radius;
        b.to_radius = b.from_radius;
        if (i % 4 == 0) {
            b.to = vec_along(b.from, vec_sub(a.to, a.from), random_between(&random, -1, 1));
        }
        double least = HUGE_VAL;
        for (int s = 0; s <= BALLS; s++) {
            for (int t = 0; t <= BALLS; t++) {
                least = lesser(least,
                               vec_distance(vec_lerp(a.from, a.to, s / (double)BALLS),
                                            vec_lerp(b.from, b.to, t / (double)BALLS)));
            }
        }
        const double error = least - a.from_radius - b.from_radius - capsules_gap(&a, &b);
        ck_assert_double_ge(error, -1e-9);
        worst = greater(worst, error);
    }
    ck_assert_double_lt(worst, 0.02);

    const Capsule tapered = {vec(-1, 0, 0), vec(3, 0, 0), 0.4, 0};
    const Capsule across = {vec(0, 1, -1), vec(0, 1, 1), 0.1, 0.3};
    ck_assert_double_eq_tol(capsules_gap(&tapered, &across), 1 - 0.3 - 0.2, 1e-12);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_capsule_is_as_deep_as_its_deepest_ball, 0, WORLDS);
    tcase_add_test(tests, the_gap_between_capsules_is_that_of_their_nearest_balls);
    tcase_add_loop_test(tests, the_nearest_ground_is_on_a_surface_and_none_is_nearer, 0, WORLDS);
    tcase_add_loop_test(tests, a_chain_that_a_slope_bound_shows_meets_nothing, 0, WORLDS);
    tcase_add_loop_test(tests, a_ray_stops_at_the_first_surface, 0, WORLDS);
    tcase_add_test(tests, no_ray_slips_through_a_vertex_or_an_edge_of_the_terrain);
    tcase_add_loop_test(tests, depth_is_the_signed_distance, 0, WORLDS);
    tcase_add_loop_test(tests, a_box_meets_the_world_when_a_point_of_it_does, 0, WORLDS);
    tcase_add_loop_test(tests, a_sweep_ends_just_before_the_first_touch, 0, WORLDS);
    tcase_add_test(tests, a_sunken_box_is_as_deep_as_it_has_sunk);
}
