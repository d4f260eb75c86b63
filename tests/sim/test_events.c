/* Timed events that change the spider, its path or the terrain during a walk. */
#include "support/files.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "support/walk.h"

#define HILLS "{'type': 'layered', 'frequency': 8, 'octaves': 2, 'strength': 5}"

static void assert_clean_arrival(Summary summary)
{
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_int_eq(summary.teleports, 0);
    ck_assert_double_lt(summary.max_foot_slip, 1e-9);
    ck_assert_double_lt(summary.max_reach_error, 1e-9);
    ck_assert_double_lt(summary.max_penetration, 1e-3);
}

START_TEST(the_number_of_legs_changes_in_mid_stride)
{
    const int before = _i % 6 + 1;
    const int after = _i / 6 % 6 + 1;
    const double time = 3 + _i * 0.05;
    Walk walk = walk_start(formatted(
        "{'terrain': {'height': " HILLS "}, 'spider': {'pairs_of_legs': %d}, 'path': [[0, 40]],"
        "'events': [{'time': %g, 'set': {'spider.pairs_of_legs': %d}}]}",
        before, time, after));
    walk_until(&walk, time - 0.02);
    ck_assert_int_eq(walk.pose->leg_count, 2 * (intmax_t)before);
    walk_until(&walk, time);
    ck_assert_int_eq(walk.pose->leg_count, 2 * (intmax_t)after);
    ck_assert_int_eq(walk_event_count(&walk, EVENT_CHANGE), 1);
    assert_clean_arrival(walk_finish(&walk));
}
END_TEST

START_TEST(feet_follow_ground_that_changes_under_them)
{
    static const char *const changes[] = {
        "'terrain.height_scale': 1.1", "'terrain.height_scale': 0", "'terrain.height_scale': 2",
        "'terrain.height': 40",        "'terrain.height': -40",     "'terrain.height.seed': 5"};
    const double time = 3 + _i * 0.1;
    Walk walk = walk_start(formatted("{'terrain': {'height': " HILLS "}, 'path': [[0, 40]],"
                                     "'events': [{'time': %g, 'set': {%s}}]}",
                                     time, changes[_i % 6]));
    Lattice changed;
    ck_assert_int_eq(lattice_build(walk.def->events[0].terrain, 1, &changed, NULL), TARSUS_OK);
    walk_until(&walk, time);
    double worst = 0;
    do {
        for (int leg = 0; leg < 8; leg++) {
            const double height = plain_terrain_distance(&changed, walk.pose->legs[leg].joints[3]);
            worst = greater(worst, walk.pose->legs[leg].planted ? fabs(height) : -height);
        }
    } while (walk_on(&walk));
    ck_assert_double_lt(worst, 1e-6);
    lattice_free(&changed);
    assert_clean_arrival(walk_finish(&walk));
}
END_TEST

START_TEST(a_standing_spider_takes_a_new_height_smoothly)
{
    Walk walk = walk_start("{'simulation': {'duration': 5}, 'events': [{'time': 1, 'set': "
                           "{'spider.body_default_height': 3.5}}]}");
    double before = walk.pose->position.y;
    while (walk_on(&walk)) {
        ck_assert_double_lt(fabs(walk.pose->position.y - before), 0.08);
        before = walk.pose->position.y;
    }
    ck_assert_double_eq_tol(walk.pose->height, 3.5, 1e-3);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_IDLE);
}
END_TEST

START_TEST(a_foot_that_is_left_far_behind_is_teleported_and_counted)
{
    static const char *const changes[] = {"'spider.step_gap': 0.1", "'spider.body_width': 6"};
    Walk walk = walk_start(formatted(
        "{'simulation': {'duration': 3}, 'events': [{'time': 1, 'set': {%s}}]}", changes[_i]));
    walk_until(&walk, 1);
    ck_assert_int_eq(walk_event_count(&walk, EVENT_TELEPORT), 8);
    for (int leg = 0; leg < 8; leg++) {
        ck_assert_double_lt(vec_distance(walk.pose->legs[leg].foot, walk.pose->legs[leg].target),
                            1e-9);
    }
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.teleports, 8);
    ck_assert_double_lt(summary.max_foot_slip, 1e-9);
}
END_TEST

START_TEST(a_new_path_takes_over_whatever_the_spider_was_doing)
{
    /* Walking, arrived, blocked and idle. */
    static const char *const paths[] = {"[90, 0]", "[5, 0]", "[0, 30]", ""};
    Walk walk = walk_start(
        formatted("{'obstacles': [{'center': [0, 5, 9], 'size': [9, 10, 1]}], 'path': [%s],"
                  "'events': [{'time': 12, 'set': {'path': [[-20, -20]]}}]}",
                  paths[_i]));
    walk_until(&walk, 11.9);
    static const WalkState states[] = {WALK_WALKING, WALK_ARRIVED, WALK_BLOCKED, WALK_IDLE};
    ck_assert_int_eq(walk.pose->state, states[_i]);
    walk_until(&walk, HUGE_VAL);
    ck_assert_double_le(hypot(walk.pose->position.x + 20, walk.pose->position.z + 20), 3.5);
    assert_clean_arrival(walk_finish(&walk));
}
END_TEST

START_TEST(a_blocked_spider_waits_for_a_change_that_frees_it)
{
    Walk walk =
        walk_start("{'obstacles': [{'center': [0, 1.5, 9], 'size': [1, 3, 1]}], 'path': [[0, 30]],"
                   "'spider': {'body_max_height': 2.5},"
                   "'events': [{'time': 10, 'set': {'spider.body_max_height': 4}}]}");
    const Summary summary = walk_finish(&walk);
    ck_assert_double_gt(summary.blocked_time, 6);
    assert_clean_arrival(summary);
}
END_TEST

START_TEST(a_halted_spider_is_not_blocked_and_sets_off_again)
{
    Walk walk =
        walk_start("{'path': [[0, 30]], 'events': [{'time': 2, 'set': {'spider.move_speed': 0}},"
                   "{'time': 9, 'set': {'spider.move_speed': 3}}]}");
    walk_until(&walk, 8);
    ck_assert_double_eq(walk.pose->speed, 0);
    const Summary summary = walk_finish(&walk);
    ck_assert_double_eq(summary.blocked_time, 0);
    assert_clean_arrival(summary);
}
END_TEST

/* As a host program would send, to ramp a value. Each leaves all as it was. */
START_TEST(a_stream_of_events_hardly_changes_the_walk)
{
    static const char *const settings[] = {"'spider.move_speed': 3", "'terrain.height_scale': 4",
                                           "'path': [[12, 25]]"};
    static const int intervals[] = {1, 3, 12};
    const char *scene =
        formatted("'terrain': {'size': 80, 'resolution': 33, 'height': {'type': 'fbm', "
                  "'frequency': 3}, 'height_scale': 4}, 'path': [%s[12, 25]]",
                  _i % 3 == 2 ? "" : "[0, 15], ");
    Walk walk = walk_start(formatted("{%s}", scene));
    const Summary alone = walk_finish(&walk);

    /* A run goes on for as long as a new path is to come. */
    const double until = alone.time + (_i % 3 == 2 ? -2 : 2);
    const char *events = "";
    for (int tick = 0; tick < 60 * until; tick += intervals[_i / 3]) {
        events = formatted("%s{'time': %.9g, 'set': {%s}},", events, (tick + 0.5) / 60,
                           settings[_i % 3]);
    }
    walk = walk_start(formatted("{%s, 'events': [%s]}", scene, events));
    const Summary summary = walk_finish(&walk);
    assert_clean_arrival(summary);
    ck_assert_double_eq_tol(summary.time, alone.time, 1);
    ck_assert_double_eq_tol(summary.min_body_height, alone.min_body_height, 0.3);
    ck_assert_double_eq_tol(summary.max_body_height, alone.max_body_height, 0.3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stream_of_events_hardly_changes_the_walk, 0, 9);
    tcase_add_loop_test(tests, the_number_of_legs_changes_in_mid_stride, 0, 72);
    tcase_add_loop_test(tests, feet_follow_ground_that_changes_under_them, 0, 36);
    tcase_add_test(tests, a_standing_spider_takes_a_new_height_smoothly);
    tcase_add_loop_test(tests, a_foot_that_is_left_far_behind_is_teleported_and_counted, 0, 2);
    tcase_add_loop_test(tests, a_new_path_takes_over_whatever_the_spider_was_doing, 0, 4);
    tcase_add_test(tests, a_blocked_spider_waits_for_a_change_that_frees_it);
    tcase_add_test(tests, a_halted_spider_is_not_blocked_and_sets_off_again);
}
