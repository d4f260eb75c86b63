/*
 * Thick legs, ball feet, hinges and uneven builds under the referee, which is also shown to catch
 * a breach of each rule for them. Then the messages of a creature that cannot start or go on.
 */
#include "support/loading.h"
#include "support/walk.h"
#include "walker/referee.h"

#include <string.h>

#define STEPS                                                                                      \
    "{'center': [0, 0.3, 16], 'size': [30, 0.6, 16]}, {'center': [0, 0.9, 16], 'size': [30, 0.6, " \
    "12]},"                                                                                        \
    "{'center': [0, 1.5, 16], 'size': [30, 0.6, 8]}"
#define FREE_HIP "'min': -60, 'max': 60"
#define STIFF_KNEE "'min': -135, 'max': -95"
#define KNEE_DOWN "'min': -155, 'max': -10"

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "wanted: %s\nin:     %s", part, text)

/* A walk along +Z. */
static const char *scene(const char *spider, const char *obstacles)
{
    return formatted("{'version': 2, 'terrain': {'size': [36, 80], 'resolution': 2}, "
                     "'spider': {%s}, 'obstacles': [%s], 'path': [[0, 32]]}",
                     spider, obstacles);
}

/* Six sprawled legs of three hinges. `hip` and `knee` are the keys of the first and the last. */
static const char *hexapod(const char *hip, const char *knee)
{
    const char *legs = "";
    for (int row = -1; row <= 1; row++) {
        legs = formatted("%s%s{'hip': [0.9, 0, %g], 'rest': [3.3, %g], 'mirror': true, 'joints': ["
                         "{'axis': [0, 1, 0], 'bone': [0.5, 0, 0], %s},"
                         "{'axis': [0, 0, 1], 'bone': [1.9, 0, 0], 'min': -130, 'max': 85},"
                         "{'axis': [0, 0, 1], 'bone': [2.8, 0, 0], %s}]}",
                         legs, row < 0 ? "" : ", ", -1.6 * row, -2.2 * row, hip, knee);
    }
    return formatted("'body_default_height': 2.1, 'legs': [%s]", legs);
}

/* Upright legs, with their hips `length` ahead of the centre and behind it. */
static const char *quadruped(double length)
{
    const char *legs = "";
    for (int end = -1; end <= 1; end += 2) {
        legs = formatted("%s%s{'hip': [1.2, 0, %g], 'rest': [1.3, %g], 'mirror': true, 'joints': ["
                         "{'axis': [0, 0, 1], 'bone': [0, 0, 0], 'min': -45, 'max': 45},"
                         "{'axis': [1, 0, 0], 'bone': [0, -2.3, 0], 'min': -130, 'max': 130},"
                         "{'axis': [1, 0, 0], 'bone': [0, -2.3, 0], 'min': -160, 'max': -25}]}",
                         legs, end < 0 ? "" : ", ", -length * end, -length * end);
    }
    return formatted("'body_default_height': 3.1, 'legs': [%s]", legs);
}

static const struct {
    const char *ability, *obstacles;
} tight_places[] = {
    /* A door, a duct and a rock. */
    {"detour",
     "{'center': [-11.8, 4, 15], 'size': [20, 8, 1]}, {'center': [11.8, 4, 15], 'size': [20, 8, "
     "1]}"},
    {"detour",
     "{'center': [-12.6, 4, 15], 'size': [20, 8, 10]}, {'center': [12.6, 4, 15], 'size': [20, 8, "
     "10]},"
     "{'center': [0, 5.6, 15], 'size': [6, 6, 10]}"},
    {"climb", "{'center': [0, 1, 15], 'size': [50, 10, 8], 'rotation': [10, 25, 5]}"}};

START_TEST(thick_legs_keep_apart_where_lines_would_overlap)
{
    const char *walks[2];
    for (int i = 0; i < 2; i++) {
        walks[i] = scene(formatted("'leg_radius': %g, 'when_blocked': ['%s']", 0.1 * i,
                                   tight_places[_i].ability),
                         tight_places[_i].obstacles);
    }
    const Ruling thick = referee(walks[1]);
    assert_clean(thick, OUTCOME_ARRIVED);
    ck_assert_double_eq(thick.crossing, 0);
    ck_assert_double_gt(referee_as(walks[0], walks[1]).crossing, 0);
}
END_TEST

START_TEST(a_ball_foot_rests_on_each_step)
{
    const char *creatures[] = {"'pairs_of_legs': 4", hexapod(FREE_HIP, KNEE_DOWN), quadruped(2)};
    const char *text = scene(formatted("'foot_radius': 0.2, %s", creatures[_i]), STEPS);
    assert_clean(referee(text), OUTCOME_ARRIVED);

    Walk walk = walk_start(text);
    double lowest = HUGE_VAL;
    double highest = 0;
    while (walk_on(&walk)) {
        const LegPose *leg = &walk.pose->legs[0];
        lowest = lesser(lowest, leg->foot.y);
        highest = leg->planted ? greater(highest, leg->foot.y) : highest;
    }
    walk_finish(&walk);
    ck_assert_double_eq_tol(lowest, 0.2, 1e-3);
    ck_assert_double_eq_tol(highest, 1.8 + 0.2, 1e-6);
}
END_TEST

START_TEST(slower_hinges_make_a_slower_walk)
{
    static const int speeds[] = {2000, 90, 45};
    double time = 0;
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        const char *robot = hexapod(formatted(FREE_HIP ", 'max_speed': %d", speeds[i]), KNEE_DOWN);
        const Ruling ruling =
            referee(scene(formatted("'move_speed': 3, 'leg_speed': 8, %s", robot), ""));
        assert_clean(ruling, OUTCOME_ARRIVED);
        ck_assert_double_gt(ruling.summary.time, 1.2 * time);
        time = ruling.summary.time;
    }
}
END_TEST

START_TEST(odd_and_unequal_sides_cross_steps)
{
    static const int sides[][2] = {{2, 1}, {2, 3}, {4, 2}, {3, 4}};
    const int *counts = sides[_i];
    const char *legs = "";
    for (int i = 0; i < counts[0] + counts[1]; i++) {
        const int is_right = i >= counts[0];
        const int side = is_right ? -1 : 1;
        const double z = (counts[is_right] - 1) / 2.0 - (i - is_right * counts[0]);
        legs = formatted("%s%s{'hip': [%d, 0, %g], 'rest': [%g, %g], 'bone_lengths': [%s]}", legs,
                         i > 0 ? ", " : "", side, 0.8 * z, 3.0 * side, 2 * z,
                         is_right ? "2.4, 3" : "2, 1.5, 1.5");
    }
    const char *text = scene(formatted("'legs': [%s]", legs), STEPS);
    assert_clean(referee(text), OUTCOME_ARRIVED);

    Walk walk = walk_start(text);
    int seen[2] = {0};
    for (int i = 0; i < walk.pose->leg_count; i++) {
        const LegPose *leg = &walk.pose->legs[i];
        const int is_right = leg->joints[0].x < 0;
        ck_assert_str_eq(leg_name(leg->slot), formatted("%c%d", "LR"[is_right], ++seen[is_right]));
        ck_assert_int_eq(leg->bone_count, is_right ? 2 : 3);
    }
    walk_finish(&walk);
    ck_assert_mem_eq(seen, counts, sizeof seen);
}
END_TEST

/* A roof that is met at a slant is first beside the body, where a wall would narrow the stance. */
START_TEST(a_roof_is_not_taken_for_a_wall)
{
    const char *text =
        scene("",
              formatted("{'center': [0, %g, 16], 'size': [60, 2, 6], 'rotation': [0, %d, 0]}",
                        2.9 + 0.2 * _i, 35 - 70 * (_i % 2)));
    assert_clean(referee(text), OUTCOME_ARRIVED);

    Walk walk = walk_start(text);
    const LegPose *legs = walk.pose->legs;
    const double open = legs[2].target.x - legs[3].target.x;
    double narrowest = open;
    while (walk_on(&walk)) {
        narrowest = lesser(narrowest, legs[2].target.x - legs[3].target.x);
    }
    walk_finish(&walk);
    ck_assert_double_gt(narrowest, 0.9 * open);
}
END_TEST

START_TEST(a_long_body_starts_on_a_slope)
{
    const char *slope = formatted(
        "{'center': [0, 30, 0], 'size': [30, 1, 90], 'rotation': [%d, 0, 0]}", _i == 0 ? 26 : -26);
    assert_clean(referee(scene(formatted("'start': [0, 40, 0], %s", quadruped(4.4)), slope)),
                 OUTCOME_ARRIVED);
}
END_TEST

/* Each walk keeps its own rules, and is judged by those of a creature that differs in one way. */
START_TEST(the_referee_sees_each_rule_broken)
{
    const char *robot = hexapod(FREE_HIP, KNEE_DOWN);
    const struct {
        const char *walked, *claimed, *foul;
    } cases[] = {
        {robot, hexapod("'min': -16, 'max': 16", KNEE_DOWN), "angle past its limit"},
        {robot, formatted("'leg_speed': 20, %s", hexapod(FREE_HIP ", 'max_speed': 45", KNEE_DOWN)),
         "hinge's speed"},
        {robot, hexapod(FREE_HIP, "'min': -155, 'max': 155, 'rest': 100"),
         "knee's change of branch"},
        {robot, formatted("'scale': 1.001, %s", robot), "joint off its angles"},
        {"'foot_radius': 0.1", "'foot_radius': 0", "planted foot's height"},
        {"'foot_radius': 0.1", "'foot_radius': 0.11", "foot's depth"},
        {"'pairs_of_legs': 2, 'leg_radius': 0", "'pairs_of_legs': 2, 'leg_radius': 0.3",
         "bone's depth"},
        {"'pairs_of_legs': 8, 'leg_radius': 0", "'pairs_of_legs': 8", "legs that overlap"}};
    const char *roof = "{'center': [0, 2.7, 25], 'size': [30, 2, 4]}";
    const char *foul =
        referee_as(scene(cases[_i].walked, roof), scene(cases[_i].claimed, roof)).foul;
    ck_assert_ptr_nonnull(foul);
    assert_starts_with(foul, cases[_i].foul);
}
END_TEST

/* The reason that the run's last `blocked` event gives. */
static const char *blocked_reason(const char *text)
{
    const char *reason = "";
    Walk walk = walk_start(text);
    while (walk_on(&walk)) {
        int count = 0;
        const WalkEvent *events = sim_walk_events(walk.sim, &count);
        for (int i = 0; i < count; i++) {
            reason = events[i].kind == EVENT_BLOCKED ? formatted("%s", events[i].text) : reason;
        }
    }
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_BLOCKED);
    return reason;
}

START_TEST(a_cliff_names_the_front_leg_and_its_key)
{
    const char *cliff = "{'center': [0, 4, 0], 'size': [30, 8, 20]}";
    const char *reason = blocked_reason(scene(hexapod(FREE_HIP, KNEE_DOWN), cliff));
    assert_starts_with(reason, "no foothold ahead; leg L1 reaches no ground");
    assert_contains(reason, "(see spider.legs.0)");
    ck_assert_str_eq(blocked_reason(scene("", cliff)), "no foothold ahead");
}
END_TEST

START_TEST(a_drop_that_only_a_limit_rules_out_names_the_joint)
{
    const char *drop = "{'center': [0, 1.1, 0], 'size': [30, 2.2, 20]}";
    assert_clean(referee(scene(hexapod(FREE_HIP, KNEE_DOWN), drop)), OUTCOME_ARRIVED);
    const char *reason = blocked_reason(scene(hexapod(FREE_HIP, STIFF_KNEE), drop));
    assert_contains(reason, ", with joint 2 at its limit (see spider.legs.0.joints.2)");
}
END_TEST

/* Legs that swing only fore and aft cannot turn the body. */
START_TEST(a_stuck_leg_is_named_with_its_key)
{
    const char *joints = "'mirror': true, 'joints': ["
                         "{'axis': [1, 0, 0], 'bone': [0, -2.3, 0], 'min': -130, 'max': 130},"
                         "{'axis': [1, 0, 0], 'bone': [0, -2.3, 0], 'min': -160, 'max': -25}]";
    const char *robot =
        formatted("'body_default_height': 3.1, 'legs': [{'hip': [1, 0, 2], 'rest': [1, 2], %s},"
                  "{'hip': [1, 0, -2], 'rest': [1, -2], %s}]",
                  joints, joints);
    assert_clean(referee(scene(robot, "")), OUTCOME_ARRIVED);
    const char *reason = blocked_reason(scene(formatted("'heading': 90, %s", robot), ""));
    assert_contains(reason, "; leg ");
    assert_contains(reason, "(see spider.legs.");
}
END_TEST

START_TEST(a_start_with_no_ground_for_a_foot_names_its_leg)
{
    const char *ledge = "{'center': [3, 1.1, 0], 'size': [7, 2.2, 20]}";
    const char *message = walk_refusal(
        scene(formatted("'start': [0, 10, 0], %s", hexapod(FREE_HIP, STIFF_KNEE)), ledge));
    ck_assert_ptr_nonnull(message);
    assert_contains(message, "spider.start: not every foot finds ground");
    assert_contains(message, "; leg R1 reaches no ground");
    assert_contains(message, ", with joint 2 at its limit (see spider.legs.0.joints.2)");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, thick_legs_keep_apart_where_lines_would_overlap, 0,
                        COUNT_OF(tight_places));
    tcase_add_loop_test(tests, a_ball_foot_rests_on_each_step, 0, 3);
    tcase_add_test(tests, slower_hinges_make_a_slower_walk);
    tcase_add_loop_test(tests, odd_and_unequal_sides_cross_steps, 0, 4);
    tcase_add_loop_test(tests, a_roof_is_not_taken_for_a_wall, 0, 4);
    tcase_add_loop_test(tests, a_long_body_starts_on_a_slope, 0, 2);
    tcase_add_loop_test(tests, the_referee_sees_each_rule_broken, 0, 8);
    tcase_add_test(tests, a_cliff_names_the_front_leg_and_its_key);
    tcase_add_test(tests, a_drop_that_only_a_limit_rules_out_names_the_joint);
    tcase_add_test(tests, a_stuck_leg_is_named_with_its_key);
    tcase_add_test(tests, a_start_with_no_ground_for_a_foot_names_its_leg);
}
