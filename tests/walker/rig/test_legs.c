/* Where the bones and the feet go among obstacles, and among each other. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

START_TEST(legs_never_touch_on_hills_or_in_turns)
{
    const Ruling ruling =
        referee(formatted("{'seed': %d, 'terrain': {'height': {'type': 'layered', 'frequency': 4, "
                          "'octaves': 2, 'strength': %d}},"
                          "'spider': {'pairs_of_legs': %d, 'move_speed': %d}, 'path': [[0, 30], "
                          "[25, 30], [0, 0], [0, 20]]}",
                          _i, _i < 8 ? 0 : 8, _i % 4 + 1, _i / 4 % 2 == 0 ? 3 : 9));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_eq(ruling.crossing, 0);
}
END_TEST

START_TEST(under_a_wide_low_roof_it_crouches_with_its_knees_out)
{
    Walk walk = walk_start(
        "{'path': [[0, 50]], 'obstacles': [{'center': [0, 2.6, 25], 'size': [60, 1, 20]}]}");
    const double standing_width = walk.pose->legs[2].foot.x;
    while (walk.pose->position.z < 25 && walk_on(&walk)) {
    }
    ck_assert_double_lt(walk.pose->position.y, 1.6);
    ck_assert_double_gt(walk.pose->legs[2].foot.x, standing_width + 0.5);
    for (const LegPose *leg = walk.pose->legs; leg < walk.pose->legs + 8; leg++) {
        ck_assert_double_lt(leg->joints[1].y, 2.1);
        const Vec3 knee = vec_sub(leg->joints[1], walk.pose->position);
        ck_assert_double_gt(hypot(knee.x, knee.z), 2);
        ck_assert_double_lt(leg->foot.y, leg->planted ? 1e-9 : 0.5);
    }
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_ducks_under_a_beam_without_halting)
{
    Walk walk =
        walk_start(formatted("{'path': [[0, 40]], 'obstacles': [{'type': 'cylinder', 'center': [0, "
                             "2.9, %g], 'radius': 0.5, 'height': 13, 'rotation': [0, 0, 90]}]}",
                             12 + 0.3 * _i));
    walk_until(&walk, 1);
    double slowest = HUGE_VAL;
    while (walk.pose->position.z < 25 && walk_on(&walk)) {
        slowest = lesser(slowest, walk.pose->speed);
    }
    ck_assert_double_gt(slowest, 1);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(feet_keep_off_edges_and_off_what_is_not_ground)
{
    const char *tiles = "{'center': [-20, 0, 20], 'size': [39, 1.2, 30]}";
    for (int i = 0; i < 8; i++) {
        tiles = formatted("%s, {'center': [2.2, 0, %d], 'size': [1.5, 0.8, 1.5], 'ground': false}",
                          tiles, 8 + 3 * i);
    }
    Walk walk = walk_start(formatted(
        "{'spider': {'start': [0, %g]}, 'path': [[0, 45]], 'obstacles': [%s]}", -0.3 * _i, tiles));
    int faults = 0;
    while (walk_on(&walk)) {
        for (const LegPose *leg = walk.pose->legs; leg < walk.pose->legs + 8; leg++) {
            faults += leg->planted
                && (leg->obstacle > 0 || (leg->obstacle == 0 && fabs(leg->foot.z - 20) > 14.9));
        }
    }
    ck_assert_int_eq(faults, 0);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

/* A random swing must not take a foot through the body, which would flip its knee. */
START_TEST(a_leg_gets_past_a_block_beside_its_hip)
{
    static const int pairs[] = {1, 3, 6};
    assert_clean(
        referee(formatted("{'spider': {'pairs_of_legs': %d, 'move_speed': %d}, 'path': [[0, 30]],"
                          "'obstacles': [{'center': [%g, 0, 12], 'size': [2.2, %g, 2]}]}",
                          pairs[_i % 3], _i / 3 % 2 == 0 ? 3 : 9, 2 + 0.2 * (_i / 6 % 3),
                          _i < 18 ? 5.2 : 6.2)),
        OUTCOME_ARRIVED);
}
END_TEST

START_TEST(a_lone_pair_steps_up_a_terrace_from_any_distance)
{
    assert_clean(referee(formatted("{'spider': {'pairs_of_legs': 1}, 'path': [[0, 30]], "
                                   "'obstacles': [{'center': [0, 0, %g], 'size': [60, 3.4, 4.5]}]}",
                                   17.9 + 0.02 * _i)),
                 OUTCOME_ARRIVED);
}
END_TEST

START_TEST(legs_that_grow_beside_a_wall_or_under_a_roof_stay_outside)
{
    static const char *const obstacles[] = {"'center': [2.9, 5, 20], 'size': [0.2, 10, 60]",
                                            "'center': [0, 3.6, 20], 'size': [60, 1, 60]"};
    static const char *const changes[] = {"pairs_of_legs': 6", "bone_lengths': [3, 3, 2]",
                                          "body_width': 2.2", "handle_distance': 3"};
    Walk walk = walk_start(
        formatted("{'obstacles': [{%s}], 'spider': {'start': [0, 0, 0]}, 'path': [[0, 30]],"
                  "'events': [{'time': 3, 'set': {'spider.%s}}]}",
                  obstacles[_i % 2], changes[_i / 2]));
    const Summary summary = walk_finish(&walk);
    ck_assert_double_eq(summary.max_penetration, 0);
    ck_assert_double_eq(summary.max_reach_error, 0);
}
END_TEST

START_TEST(legs_that_cannot_fold_to_the_ground_are_refused)
{
    Scene *scene = NULL;
    Error error;
    static const char text[] = "{\"spider\": {\"bone_lengths\": [9, 0.5]}}";
    ck_assert_int_eq(scene_parse(text, sizeof text - 1, NULL, 0, &scene, &error),
                     TARSUS_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "spider.bone_lengths"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, legs_never_touch_on_hills_or_in_turns, 0, 12);
    tcase_add_test(tests, under_a_wide_low_roof_it_crouches_with_its_knees_out);
    tcase_add_loop_test(tests, it_ducks_under_a_beam_without_halting, 0, 8);
    tcase_add_loop_test(tests, feet_keep_off_edges_and_off_what_is_not_ground, 0, 8);
    tcase_add_loop_test(tests, a_leg_gets_past_a_block_beside_its_hip, 0, 36);
    tcase_add_loop_test(tests, legs_that_grow_beside_a_wall_or_under_a_roof_stay_outside, 0, 8);
    tcase_add_loop_test(tests, a_lone_pair_steps_up_a_terrace_from_any_distance, 0, 20);
    tcase_add_test(tests, legs_that_cannot_fold_to_the_ground_are_refused);
}
