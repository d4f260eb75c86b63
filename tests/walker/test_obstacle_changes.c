/* A spider among obstacles that are added, moved and removed while it stands or walks. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/walker.h"

/* A walker in a world that the test may change. */
typedef struct {
    Walk walk; /* It lends its scene and its terrain. */
    World *world;
    Walker *walker;
    Pose pose;
    int teleports, lifts;
} Stage;

static void observe(Stage *stage)
{
    walker_pose(stage->walker, 1, &stage->pose);
    int count = 0;
    const WalkEvent *events = walker_events(stage->walker, &count);
    for (int i = 0; i < count; i++) {
        stage->teleports += events[i].kind == EVENT_TELEPORT;
        stage->lifts += events[i].kind == EVENT_LIFT;
    }
    walker_clear_events(stage->walker);
}

static Stage stage_start(const char *scene, bool is_realtime)
{
    Stage stage = {walk_start(scene), .pose.rotation.w = 1};
    const SimDef *def = stage.walk.def;
    const GoalDef goal = {.path = def->goal.path};
    ck_assert(
        world_create(&stage.walk.lattice, def->obstacles, def->obstacle_count, &stage.world, NULL)
        == TARSUS_OK);
    ck_assert(walker_create(stage.world, &def->spider, &goal, is_realtime, &stage.walker, NULL)
              == TARSUS_OK);
    observe(&stage);
    return stage;
}

static void stage_finish(Stage *stage)
{
    walker_destroy(stage->walker);
    world_destroy(stage->world);
    walk_finish(&stage->walk);
}

/* No planted foot hovers, and no joint is inside anything. */
static bool is_sound(const Stage *stage)
{
    const double radius = walker_spider(stage->walker)->foot_radius;
    bool sound = world_point_depth(stage->world, stage->pose.position) == 0;
    for (const LegPose *leg = stage->pose.legs; leg < stage->pose.legs + stage->pose.leg_count;
         leg++) {
        Vec3 nearest;
        sound = sound
            && (!leg->planted
                || world_nearest_ground(stage->world, leg->foot, radius + 1e-3, &nearest));
        for (int i = 0; i <= leg->bone_count; i++) {
            sound = sound && world_point_depth(stage->world, leg->joints[i]) < 1e-3;
        }
    }
    return sound;
}

static void tick(Stage *stage, int count)
{
    for (int i = 0; i < count; i++) {
        world_set_time(stage->world, (double)(walker_ticks(stage->walker) + 1) / 60);
        walker_begin_tick(stage->walker);
        walker_end_tick(stage->walker);
        observe(stage);
        if (!is_sound(stage)) {
            ck_abort_msg("unsound at tick %d", (int)walker_ticks(stage->walker));
        }
    }
}

static void report(Stage *stage)
{
    ck_assert(walker_change(stage->walker, &(SceneChange){.obstacles = true}));
    world_forget_changes(stage->world);
}

static int add_box(Stage *stage, Vec3 center, Vec3 size)
{
    const ObstacleDef def = {SHAPE_BOX, center, .size = size, .ground = true};
    int index = 0;
    ck_assert(world_add_obstacle(stage->world, &def, &index, NULL) == TARSUS_OK);
    report(stage);
    return index;
}

static void move(Stage *stage, int index, Vec3 center, double yaw)
{
    ck_assert(world_move_obstacle(stage->world, index, center, vec(0, yaw, 0), NULL) == TARSUS_OK);
    report(stage);
}

static void remove_obstacle(Stage *stage, int index)
{
    ck_assert(world_remove_obstacle(stage->world, index, NULL) == TARSUS_OK);
    report(stage);
}

static void walk_to_end(Stage *stage)
{
    for (int i = 0; i < 3000 && stage->pose.state != WALK_ARRIVED; i++) {
        tick(stage, 1);
    }
    ck_assert_int_eq(stage->pose.state, WALK_ARRIVED);
}

START_TEST(far_changes_leave_the_walk_as_it_is_to_the_bit)
{
    const char *scene = "{'path': [[0, 24]], 'spider': {'when_blocked': ['detour']}, 'obstacles': "
                        "[{'center': [0, 3, 12], 'size': [6, 6, 1]}]}";
    Stage calm = stage_start(scene, _i);
    Stage busy = stage_start(scene, _i);
    const int crate = add_box(&busy, vec(80, 1, 0), vec(2, 2, 2));
    for (int i = 0; i < 900; i++) {
        move(&busy, crate, vec(80, 1, i * 0.01), i);
        tick(&calm, 1);
        tick(&busy, 1);
        ck_assert(vec_equals(calm.pose.position, busy.pose.position));
        ck_assert(vec_equals(calm.pose.legs[3].foot, busy.pose.legs[3].foot));
    }
    ck_assert_int_eq(busy.pose.state, WALK_ARRIVED);
    stage_finish(&calm);
    stage_finish(&busy);
}
END_TEST

static const char *const ON_PLATFORM =
    "{'spider': {'start': [0, 9, 0]}, 'path': [%s], 'obstacles': "
    "[{'center': [0, 5, 0], 'size': [50, 1, 50]}]}";

START_TEST(a_platform_that_is_moved_a_little_carries_the_spider)
{
    Stage stage = stage_start(formatted(ON_PLATFORM, ""), _i);
    const Pose before = stage.pose;
    const Vec3 way = vec(7, 3, -9);
    for (int i = 1; i <= 200; i++) {
        move(&stage, 0, vec_along(vec(0, 5, 0), way, i / 200.0), 0);
        tick(&stage, 1);
    }
    tick(&stage, 5);
    ck_assert_double_lt(vec_distance(stage.pose.position, vec_add(before.position, way)), 1e-6);
    for (int leg = 0; leg < before.leg_count; leg++) {
        ck_assert_double_lt(
            vec_distance(stage.pose.legs[leg].foot, vec_add(before.legs[leg].foot, way)), 1e-9);
    }
    ck_assert_int_eq(stage.lifts + stage.teleports, 0);
    stage_finish(&stage);
}
END_TEST

START_TEST(feet_do_not_slip_on_a_platform_that_moves_and_turns)
{
    Stage stage = stage_start(formatted(ON_PLATFORM, _i % 2 == 0 ? "[3, 60]" : ""), _i / 2);
    Vec3 anchors[MAX_LEGS] = {0};
    bool was_planted[MAX_LEGS] = {0};
    for (int i = 1; i <= 400; i++) {
        const Vec3 center = vec(0.01 * i, 5, 0);
        const Basis axes = basis_from_euler(vec(0, 0.15 * i, 0));
        move(&stage, 0, center, 0.15 * i);
        tick(&stage, 1);
        for (int leg = 0; leg < stage.pose.leg_count; leg++) {
            const LegPose *pose = &stage.pose.legs[leg];
            const Vec3 local = basis_to_local(&axes, vec_sub(pose->foot, center));
            ck_assert(!pose->planted || !was_planted[leg]
                      || vec_distance(local, anchors[leg]) < 1e-9);
            anchors[leg] = local;
            was_planted[leg] = pose->planted;
        }
    }
    ck_assert_int_eq(stage.teleports, 0);
    ck_assert(_i % 2 == 1 || stage.pose.position.z > 12);
    stage_finish(&stage);
}
END_TEST

START_TEST(feet_step_down_from_a_kerb_that_goes)
{
    Stage stage = stage_start("{'obstacles': [{'center': [4, 0, 0], 'size': [6, 1, 12]}]}", false);
    _i == 0 ? remove_obstacle(&stage, 0) : move(&stage, 0, vec(40, 0, 0), 0);
    tick(&stage, 90);
    ck_assert_int_eq(stage.teleports, 0);
    ck_assert_int_ge(stage.lifts, 4);
    ck_assert(walker_is_planted(stage.walker));
    stage_finish(&stage);
}
END_TEST

START_TEST(a_spider_whose_platform_goes_ends_on_the_ground)
{
    Stage stage = stage_start(formatted(ON_PLATFORM, "[3, 14]"), _i);
    tick(&stage, 50);
    remove_obstacle(&stage, 0);
    walk_to_end(&stage);
    ck_assert_int_eq(stage.teleports, 8);
    ck_assert_double_lt(stage.pose.position.y, 3);
    stage_finish(&stage);
}
END_TEST

START_TEST(a_spider_inside_a_new_obstacle_is_relocated)
{
    Stage stage = stage_start("{}", false);
    add_box(&stage, vec(0, 0, 0), _i == 0 ? vec(14, 12, 14) : vec(3, 90, 3));
    tick(&stage, 30);
    ck_assert_int_gt(stage.teleports, 0);
    stage_finish(&stage);
}
END_TEST

START_TEST(a_wall_blocks_it_until_it_is_removed)
{
    Stage stage = stage_start("{'path': [[0, 30]], 'spider': {'when_blocked': []}}", _i);
    tick(&stage, 60);
    const int wall = add_box(&stage, vec(0, 5, stage.pose.position.z + 8), vec(40, 10, 1));
    tick(&stage, 400);
    ck_assert_int_eq(stage.pose.state, WALK_BLOCKED);
    remove_obstacle(&stage, wall);
    walk_to_end(&stage);
    ck_assert_int_eq(stage.teleports, 0);
    stage_finish(&stage);
}
END_TEST

START_TEST(it_gets_round_an_obstacle_that_trembles_and_gives_up_a_needless_detour)
{
    Stage stage = stage_start("{'path': [[0, 30]], 'spider': {'when_blocked': ['detour']}, "
                              "'obstacles': [{'center': [0, 5, 15], 'size': [20, 10, 1]}]}",
                              _i % 2);
    double widest = 0;
    for (int i = 0; i < 1500 && stage.pose.state != WALK_ARRIVED; i++) {
        if (_i < 2) {
            move(&stage, 0, vec(0.01 * (i % 2), 5, 15), 0);
        } else if (widest > 1 && world_obstacle(stage.world, 0) != NULL) {
            remove_obstacle(&stage, 0);
        }
        tick(&stage, 1);
        widest = greater(widest, fabs(stage.pose.position.x));
    }
    ck_assert_int_eq(stage.pose.state, WALK_ARRIVED);
    ck_assert(_i < 2 ? widest > 10 : widest < 6);
    stage_finish(&stage);
}
END_TEST

START_TEST(it_stays_sound_while_crates_come_and_go_round_it)
{
    Stage stage = stage_start(
        formatted("{'version': %d, 'path': [[0, 25]], 'spider': {'when_blocked': ['detour']}}",
                  1 + _i / 2 % 2),
        _i % 2);
    Random random = {.seed = (uint64_t)_i};
    int crates[4];
    for (int round = 0; round < 40; round++) {
        int *crate = &crates[round % 4];
        const Vec3 place = vec(stage.pose.position.x + 12 * random_unit(&random) - 6, 0,
                               stage.pose.position.z + 12 * random_unit(&random) - 4);
        if (round >= 4 && random_unit(&random) < 0.3) {
            move(&stage, *crate,
                 vec_add(world_obstacle(stage.world, *crate)->center, vec(0.4, 0.1, 0)), 9);
        } else {
            if (round >= 4) {
                remove_obstacle(&stage, *crate);
            }
            *crate = add_box(&stage, place, vec(3, 0.2 + 6 * square(random_unit(&random)), 2));
        }
        tick(&stage, 9);
    }
    for (int i = 0; i < 4; i++) {
        remove_obstacle(&stage, crates[i]);
    }
    walk_to_end(&stage);
    stage_finish(&stage);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, far_changes_leave_the_walk_as_it_is_to_the_bit, 0, 2);
    tcase_add_loop_test(tests, a_platform_that_is_moved_a_little_carries_the_spider, 0, 2);
    tcase_add_loop_test(tests, feet_do_not_slip_on_a_platform_that_moves_and_turns, 0, 4);
    tcase_add_loop_test(tests, feet_step_down_from_a_kerb_that_goes, 0, 2);
    tcase_add_loop_test(tests, a_spider_whose_platform_goes_ends_on_the_ground, 0, 2);
    tcase_add_loop_test(tests, a_spider_inside_a_new_obstacle_is_relocated, 0, 2);
    tcase_add_loop_test(tests, a_wall_blocks_it_until_it_is_removed, 0, 2);
    tcase_add_loop_test(
        tests, it_gets_round_an_obstacle_that_trembles_and_gives_up_a_needless_detour, 0, 4);
    tcase_add_loop_test(tests, it_stays_sound_while_crates_come_and_go_round_it, 0, 16);
}
