/* Worlds whose obstacles change, and worlds that share a scene, against worlds built afresh. */
#include "base/parallel.h"
#include "support/counting_allocator.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "support/walk.h"

enum { MOST = 600, QUERIES = 150, MANY = 10000 };

static const Lattice no_ground = {0};

static ObstacleDef random_def(Random *random)
{
    ObstacleDef def = random_obstacle(random, 20, 0.5, 5);
    def.breakable = random_unit(random) < 0.5;
    def.ground = random_unit(random) < 0.8;
    if (random_unit(random) < 0.4) {
        def.motion = (Motion){vec_add(def.center, random_vec(random, 4)), 2 + random_unit(random)};
    }
    return def;
}

static World *created(const Lattice *lattice, const ObstacleDef defs[], int count)
{
    World *world = NULL;
    ck_assert(world_create(lattice, defs, count, &world, NULL) == TARSUS_OK);
    return world;
}

static World *shared(const World *source)
{
    World *world = NULL;
    ck_assert(world_share(source, &world, NULL) == TARSUS_OK);
    return world;
}

/* The obstacles that a world should have, and the index that each has in it. */
typedef struct {
    ObstacleDef defs[MOST];
    int indices[MOST];
    int count;
} Ledger;

static void fill_ledger(Ledger *ledger, int count, Random *random)
{
    for (ledger->count = 0; ledger->count < count; ledger->count++) {
        ledger->defs[ledger->count] = random_def(random);
        ledger->indices[ledger->count] = ledger->count;
    }
}

/* Makes one change to the world, and to the ledger if that succeeds. */
static Status change(World *world, Ledger *ledger, Random *random)
{
    const double choice = random_unit(random);
    const ObstacleDef fresh = random_def(random);
    if (ledger->count == 0 || (choice < 0.35 && ledger->count < MOST)) {
        TRY(world_add_obstacle(world, &fresh, &ledger->indices[ledger->count], NULL));
        ledger->defs[ledger->count++] = fresh;
        return TARSUS_OK;
    }
    const int i = (int)(random_unit(random) * ledger->count);
    ObstacleDef *def = &ledger->defs[i];
    if (choice < 0.7) {
        TRY(world_move_obstacle(world, ledger->indices[i], fresh.center, fresh.rotation, NULL));
        def->motion.to = vec_add(def->motion.to, vec_sub(fresh.center, def->center));
        def->center = fresh.center;
        def->rotation = fresh.rotation;
        return TARSUS_OK;
    }
    TRY(world_remove_obstacle(world, ledger->indices[i], NULL));
    *def = ledger->defs[--ledger->count];
    ledger->indices[i] = ledger->indices[ledger->count];
    return TARSUS_OK;
}

static int count_differences(const World *world, const World *fresh, const int indices[],
                             Random *random)
{
    const Ray ray = {random_vec(random, 22), vec_unit_or(random_vec(random, 1), vec(1, 0, 0)), 30};
    const Box box = {ray.origin, basis_from_euler(random_vec(random, 180)), .half = {1, 2, 0.5}};
    Hit hits[2] = {0};
    Vec3 nearest[2] = {0};
    const bool met = world_ray(world, &ray, &hits[0]);
    const bool is_in_open = world_point_depth(fresh, ray.origin) == 0;
    return (met != world_ray(fresh, &ray, &hits[1])) + (hits[0].distance != hits[1].distance)
        + (met && hits[0].obstacle != indices[hits[1].obstacle])
        + (met
           && !vec_equals(world_shift(world, hits[0].obstacle, 1),
                          world_shift(fresh, hits[1].obstacle, 1)))
        + (world_meets_box(world, &box) != world_meets_box(fresh, &box))
        + (world_point_depth(world, ray.origin) != world_point_depth(fresh, ray.origin))
        + (world_has_obstacle_near(world, ray.origin, 1)
           != world_has_obstacle_near(fresh, ray.origin, 1))
        + (world_motion_near(world, ray.origin, 2) != world_motion_near(fresh, ray.origin, 2))
        + (world_motion_reaches(world, &box) != world_motion_reaches(fresh, &box))
        + (is_in_open
           && (world_nearest_ground(world, ray.origin, 3, &nearest[0])
                   != world_nearest_ground(fresh, ray.origin, 3, &nearest[1])
               || !vec_equals(nearest[0], nearest[1])));
}

static void assert_matches(const World *world, const Ledger *ledger, Random *random)
{
    World *fresh = created(&no_ground, ledger->defs, ledger->count);
    world_set_time(fresh, world_time(world));
    int faults = 0;
    for (int i = 0; i < QUERIES; i++) {
        faults += count_differences(world, fresh, ledger->indices, random);
    }
    int present = 0;
    for (int i = -1; i <= world_next_obstacle(world); i++) {
        present += world_obstacle(world, i) != NULL;
    }
    for (int i = 0; i < ledger->count; i++) {
        faults +=
            !vec_equals(world_obstacle(world, ledger->indices[i])->center, ledger->defs[i].center);
    }
    ck_assert_int_eq(present, ledger->count);
    ck_assert_int_eq(faults, 0);
    world_destroy(fresh);
}

START_TEST(a_changed_world_answers_as_one_built_afresh_and_its_source_is_untouched)
{
    static Ledger ledger;
    static Ledger original;
    Random random = {.seed = (uint64_t)_i};
    fill_ledger(&ledger, (int[]){0, 1, 17, 300}[_i], &random);
    original = ledger;
    World *source = created(&no_ground, ledger.defs, ledger.count);
    World *world = shared(source);
    for (int round = 0; round < 40; round++) {
        for (int i = 0; i < 3 * round; i++) {
            ck_assert(change(world, &ledger, &random) == TARSUS_OK);
        }
        world_set_time(world, 0.37 * round);
        assert_matches(world, &ledger, &random);
    }
    assert_matches(source, &original, &random);
    world_destroy(source);
    assert_matches(world, &ledger, &random);
    world_destroy(world);
}
END_TEST

START_TEST(a_change_that_finds_no_memory_leaves_the_world_as_it_was)
{
    static Ledger ledger;
    int failures = 0;
    for (int i = 0; i < 60; i++) {
        Random random = {.seed = (uint64_t)i};
        fill_ledger(&ledger, 20, &random);
        const long before = bytes;
        World *world = NULL;
        for (long fails = 1; world == NULL; fails++) {
            until_failure = fails;
            world_create(&no_ground, ledger.defs, ledger.count, &world, NULL);
        }
        for (int j = 0; j < 12; j++) {
            until_failure = 1 + (i + j) % 3;
            const Status status = change(world, &ledger, &random);
            until_failure = 0;
            failures += status == TARSUS_ERROR_MEMORY;
        }
        const long used = bytes - before;
        assert_matches(world, &ledger, &random);
        const long checked = bytes;
        world_destroy(world);
        ck_assert_int_eq(checked - bytes, used);
    }
    ck_assert_int_gt(failures, 100);
}
END_TEST

START_TEST(an_index_is_never_used_again)
{
    const ObstacleDef def = {SHAPE_SPHERE, .radius = 1};
    World *world = created(&no_ground, &def, 1);
    Error error;
    for (int expected = 1; expected < 5; expected++) {
        int index = 0;
        ck_assert(world_remove_obstacle(world, expected - 1, NULL) == TARSUS_OK);
        ck_assert(world_add_obstacle(world, &def, &index, NULL) == TARSUS_OK);
        ck_assert_int_eq(index, expected);
    }
    ck_assert(world_remove_obstacle(world, 2, &error) == TARSUS_ERROR_INPUT);
    ck_assert_str_eq(error.message, "obstacle 2 has been removed");
    ck_assert(world_move_obstacle(world, 5, def.center, def.center, &error) == TARSUS_ERROR_INPUT);
    ck_assert_str_eq(error.message, "obstacle 5 does not exist");
    world_destroy(world);
}
END_TEST

START_TEST(a_shared_world_stays_small_however_long_it_changes)
{
    static ObstacleDef defs[MANY];
    Random random = {.seed = 1};
    for (int i = 0; i < MANY; i++) {
        defs[i] = random_def(&random);
    }
    Walk walk = walk_start(_i == 0 ? "{}" : "{'terrain': {'shape': 'planet', 'radius': 100}}");
    World *source = created(&walk.lattice, defs, MANY);
    const long before = bytes;
    World *world = shared(source);
    ck_assert_int_lt(bytes - before, 2000);
    int faults = 0;
    for (int i = 0; i < 20 * MANY; i++) {
        int index = 0;
        faults +=
            world_move_obstacle(world, 7, random_vec(&random, 9), vec(0, i, 0), NULL) != TARSUS_OK
            || world_add_obstacle(world, &defs[i % MANY], &index, NULL) != TARSUS_OK
            || world_remove_obstacle(world, i < MANY - 8 ? i + 8 : index, NULL) != TARSUS_OK
            || (i < MANY - 8 && world_remove_obstacle(world, index, NULL) != TARSUS_OK);
    }
    ck_assert_int_eq(faults, 0);
    ck_assert_int_lt(bytes - before, 5000);
    world_destroy(world);
    world_destroy(source);
    walk_finish(&walk);
}
END_TEST

enum { USERS = 24 };

typedef struct {
    const World *source;
    double sums[USERS];
} Users;

static void use_a_share(void *context, size_t index, int worker)
{
    (void)worker;
    Users *users = context;
    Random random = {.seed = index};
    World *world = NULL;
    if (world_share(users->source, &world, NULL) != TARSUS_OK) {
        return;
    }
    for (int i = 0; i < QUERIES; i++) {
        const Vec3 up = vec_unit_or(random_vec(&random, 1), vec(0, 1, 0));
        Hit hit = {0};
        world_set_time(world, i * 0.1);
        world_move_obstacle(world, i % 9, random_vec(&random, 20), up, NULL);
        world_ray(world, &(Ray){vec_scale(up, 40), vec_negate(up), 40}, &hit);
        users->sums[index] += hit.distance;
    }
    world_destroy(world);
}

START_TEST(shared_worlds_on_many_threads_get_the_same_answers)
{
    static Ledger ledger;
    fill_ledger(&ledger, 100, &(Random){.seed = 2});
    Walk walk =
        walk_start("{'terrain': {'shape': 'planet', 'radius': 15, 'height': {'type': 'fbm'}}}");
    World *source = created(&walk.lattice, ledger.defs, ledger.count);
    Users users[2] = {{.source = source}, {.source = source}};
    parallel_for(USERS, 8, use_a_share, &users[0]);
    parallel_for(USERS, 1, use_a_share, &users[1]);
    ck_assert_mem_eq(users[0].sums, users[1].sums, sizeof users[0].sums);
    ck_assert_double_gt(users[0].sums[0], 0);
    world_destroy(source);
    walk_finish(&walk);
}
END_TEST

START_TEST(the_breakable_obstacle_is_the_nearest_that_meets_the_box)
{
    static Ledger ledger;
    Random random = {.seed = 3};
    fill_ledger(&ledger, 200, &random);
    World *world = created(&no_ground, ledger.defs, ledger.count);
    int found = 0;
    for (int i = 0; i < QUERIES; i++) {
        const Box box = {random_vec(&random, 20), basis_from_euler(random_vec(&random, 180)),
                         .half = {2, 3, 4}};
        int expected = -1;
        double least = HUGE_VAL;
        for (int j = 0; j < ledger.count; j++) {
            const PlainSolid solid = plain_solid(&ledger.defs[j]);
            const double distance = greater(plain_solid_distance(&solid, box.center), 0);
            if (ledger.defs[j].breakable && distance < lesser(least, 6)) {
                World *alone = created(&no_ground, &ledger.defs[j], 1);
                expected = world_meets_box(alone, &box) ? j : expected;
                least = expected == j ? distance : least;
                world_destroy(alone);
            }
        }
        int actual = -1;
        found += world_find_breakable(world, &box, &actual);
        ck_assert_int_eq(actual, expected);
    }
    ck_assert_int_gt(found, QUERIES / 3);
    world_destroy(world);
}
END_TEST

START_TEST(it_remembers_where_obstacles_changed_until_it_forgets)
{
    const ObstacleDef def = {SHAPE_BOX, .center = {10, 0, 0}, .size = {2, 2, 2}};
    World *world = created(&no_ground, &def, 1);
    for (int i = 1; i <= 30; i++) {
        ck_assert(world_move_obstacle(world, 0, vec(10, 0, i), vec(0, 3 * i, 0), NULL)
                  == TARSUS_OK);
    }
    for (int i = 0; i <= 30; i++) {
        ck_assert(world_changed_within(world, &(Bounds){{10, 0, i}, {10, 0, i}}));
    }
    ck_assert(!world_changed_within(world, &(Bounds){{0, 0, 0}, {8, 9, 30}}));
    Vec3 point = vec(10, 0, 1);
    Vec3 normal = vec(0, 0, 1);
    ck_assert(world_follow_changes(world, 0, &point, &normal));
    ck_assert_double_lt(vec_distance(point, vec(11, 0, 30)) + vec_distance(normal, vec(1, 0, 0)),
                        1e-12);
    world_forget_changes(world);
    ck_assert(!world_follow_changes(world, 0, &point, &normal));
    ck_assert(!world_changed_within(world, &(Bounds){point, point}));
    world_destroy(world);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(
        tests, a_changed_world_answers_as_one_built_afresh_and_its_source_is_untouched, 0, 4);
    tcase_add_test(tests, a_change_that_finds_no_memory_leaves_the_world_as_it_was);
    tcase_add_test(tests, an_index_is_never_used_again);
    tcase_add_loop_test(tests, a_shared_world_stays_small_however_long_it_changes, 0, 2);
    tcase_add_test(tests, shared_worlds_on_many_threads_get_the_same_answers);
    tcase_add_test(tests, the_breakable_obstacle_is_the_nearest_that_meets_the_box);
    tcase_add_test(tests, it_remembers_where_obstacles_changed_until_it_forgets);
}
