/*
 * The gait: stride length, the alternation of the two sets of legs, and independence of the rate.
 */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#define HILLS                                                                                      \
    "'terrain': {'height': {'type': 'layered', 'frequency': 8, 'octaves': 2, 'strength': 5}}"

/* On level ground, for the default spider facing +Z. */
static Vec3 rest_point(int leg)
{
    const int pair = leg / 2;
    const Vec3 hip = vec(leg % 2 == 0 ? 0.75 : -0.75, 0, 0.9 - 0.6 * pair);
    return vec_scale(hip, 1 + 1.8 / vec_length(hip));
}

START_TEST(the_feet_start_in_a_zigzag)
{
    static const double signs[] = {1, -1, -1, 1, 1, -1, -1, 1};
    Walk walk = walk_start("{}");
    ck_assert_double_eq_tol(walk.pose->position.y, 2.4, 1e-12);
    for (int leg = 0; leg < 8; leg++) {
        const LegPose *own = &walk.pose->legs[leg];
        ck_assert_double_lt(vec_distance(own->target, rest_point(leg)), 1e-9);
        ck_assert_double_lt(
            vec_distance(own->foot, vec_add(rest_point(leg), vec(0, 0, signs[leg] * 0.56))), 1e-9);
        ck_assert_double_gt(own->joints[1].y, own->joints[0].y); /* The knee is above the hip. */
    }
    walk_finish(&walk);
}
END_TEST

START_TEST(a_standing_spider_does_not_tremble)
{
    Walk walk =
        walk_start(formatted("{'seed': %d, " HILLS ", 'simulation': {'duration': 5, 'rate': 77},"
                             "'spider': {'pairs_of_legs': %d, 'snap_back_strength': %g}}",
                             _i, _i + 1, _i / 5.0));
    const Pose first = *walk.pose;
    double moved = 0;
    while (walk_on(&walk)) {
        for (int leg = 0; leg < first.leg_count; leg++) {
            for (int joint = 0; joint <= first.legs[leg].bone_count; joint++) {
                moved = greater(moved,
                                vec_distance(walk.pose->legs[leg].joints[joint],
                                             first.legs[leg].joints[joint]));
            }
        }
    }
    ck_assert_double_lt(moved, 1e-9);
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_IDLE);
    ck_assert_int_eq(summary.steps, 385);
    ck_assert_int_eq(summary.footsteps, 0);
}
END_TEST

START_TEST(a_stride_is_a_step_gap_long_and_centred_on_the_rest_point)
{
    Walk walk = walk_start("{'simulation': {'rate': 600}, 'path': [[0, 90]]}");
    walk_until(&walk, 3);
    Pose before = *walk.pose;
    double highest = 0;
    while (sim_time(walk.sim) < 20 && walk_on(&walk)) {
        for (int leg = 0; leg < 8; leg++) {
            const LegPose *own = &walk.pose->legs[leg];
            const double ahead = own->foot.z - walk.pose->position.z - rest_point(leg).z;
            if (own->planted != before.legs[leg].planted) {
                ck_assert_double_eq_tol(ahead, own->planted ? 0.7 : -0.7, 0.15);
                ck_assert_double_eq_tol(vec_distance(own->foot, own->target),
                                        own->planted ? 0 : 1.4, 0.15);
            }
            highest = greater(highest, own->foot.y);
        }
        before = *walk.pose;
    }
    ck_assert_double_eq_tol(highest, 0.4, 0.005);
    walk_finish(&walk);
}
END_TEST

START_TEST(the_two_sets_of_legs_take_turns)
{
    Walk walk = walk_start("{'path': [[0, 60]]}");
    walk_until(&walk, 3);
    int mixed = 0;
    int steps = 0;
    for (; sim_time(walk.sim) < 15 && walk_on(&walk); steps++) {
        const LegPose *legs = walk.pose->legs;
        mixed += legs[0].planted != legs[3].planted || legs[0].planted != legs[4].planted
            || legs[0].planted != legs[7].planted;
    }
    ck_assert_int_lt(mixed, steps / 10);
    ck_assert_double_gt(walk_finish(&walk).min_stability_margin, 0.3);
}
END_TEST

START_TEST(the_walk_is_the_same_at_every_rate)
{
    static const int rates[] = {1, 24, 30, 144, 240};
    static const char scene[] =
        "{" HILLS ", 'simulation': {'rate': %d}, 'path': [[9, 20], [-20, 0]],"
        "'events': [{'time': 2.51, 'set': {'spider.move_speed': 5}}]}";
    Walk usual = walk_start(formatted(scene, 60));
    Walk other = walk_start(formatted(scene, rates[_i]));
    for (int second = 1; second <= 12; second++) {
        walk_until(&usual, second);
        walk_until(&other, second);
        for (int leg = 0; leg < 8; leg++) {
            ck_assert_double_eq(
                vec_distance(usual.pose->legs[leg].joints[2], other.pose->legs[leg].joints[2]), 0);
        }
    }
    const Summary summary = walk_finish(&other);
    ck_assert_int_eq(walk_finish(&usual).footsteps, summary.footsteps);
    ck_assert_double_lt(summary.max_foot_slip, 1e-9);
}
END_TEST

START_TEST(slow_legs_slow_the_body)
{
    const Ruling ruling = referee(
        "{'spider': {'leg_speed': 1, 'move_speed': 20, 'slow_distance': 0}, 'path': [[0, 30]]}");
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, OUTCOME_ARRIVED);
    ck_assert_double_gt(ruling.summary.time, 26.5 / 1.2);
}
END_TEST

#define FOUR_BONES "0.3, 0.3, 0.3, 0.3"

START_TEST(odd_builds_walk_cleanly)
{
    static const char *const spiders[] = {"'pairs_of_legs': 32, 'body_length': 3",
                                          "'pairs_of_legs': 32",
                                          "'bone_lengths': [" FOUR_BONES ", " FOUR_BONES
                                          ", " FOUR_BONES ", " FOUR_BONES "]",
                                          "'bone_lengths': [1, 3.5]",
                                          "'bone_lengths': [3.5, 1]",
                                          "'bone_lengths': [1.7, 1.7]",
                                          "'bone_lengths': [4, 4, 4]",
                                          "'bone_lengths': [0.5, 0.5, 3, 1]",
                                          "'ik_iterations': 1, 'snap_back_strength': 1",
                                          "'step_gap': 0.15",
                                          "'step_gap': 9",
                                          "'step_lift': 0",
                                          "'zigzag': 0",
                                          "'handle_distance': 0.2",
                                          "'handle_distance': 4.5",
                                          "'body_default_height': 1",
                                          "'body_default_height': 4",
                                          "'turn_speed': 3600, 'acceleration': 15",
                                          "'bone_lengths': [0.2, 0.15, 0.15], 'body_box': [0.17, "
                                          "0.1, 0.29], 'body_width': 0.075, 'body_length': 0.09,"
                                          "'body_default_height': 0.24, 'body_min_height': 0.1, "
                                          "'body_max_height': 0.4, 'handle_distance': 0.18,"
                                          "'pole_delta': [0.18, 0.27, 0], 'step_gap': 0.14, "
                                          "'step_lift': 0.04, 'max_step_height': 0.4"};
    ck_assert_uint_eq(COUNT_OF(spiders), 19);
    const Ruling ruling =
        referee(formatted("{" HILLS ", 'spider': {%s}, 'path': [[5, 15], [-15, 0]]}", spiders[_i]));
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, OUTCOME_ARRIVED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_feet_start_in_a_zigzag);
    tcase_add_loop_test(tests, a_standing_spider_does_not_tremble, 0, 6);
    tcase_add_test(tests, a_stride_is_a_step_gap_long_and_centred_on_the_rest_point);
    tcase_add_test(tests, the_two_sets_of_legs_take_turns);
    tcase_add_loop_test(tests, the_walk_is_the_same_at_every_rate, 0, 5);
    tcase_add_test(tests, slow_legs_slow_the_body);
    tcase_add_loop_test(tests, odd_builds_walk_cleanly, 0, 19);
}
