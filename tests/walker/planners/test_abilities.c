/* The detour, climb and jump planners. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#define FENCE "{'center': [0, 2.5, 20], 'size': [200, 5, 0.3]}"
#define SHORT_WALL "{'center': [0, 2.5, 20], 'size': [14, 5, 1]}"

/* Flat-topped hills 14 high, with cliffs all round. */
#define MESAS                                                                                      \
    "{'height_scale': 14, 'height': {'type': 'clamp', 'min': 0, 'max': 1, 'input': {'type': "      \
    "'multiply', "                                                                                 \
    "'inputs': [25, {'type': 'subtract', 'inputs': [{'type': 'fbm', 'frequency': 4}, 0.25]}]}}}"

static const char *past(const char *obstacles, const char *abilities, const char *more_keys)
{
    return formatted("{'obstacles': [%s], 'path': [[0, 40]], 'spider': {'when_blocked': [%s]%s}}",
                     obstacles, abilities, more_keys);
}

static bool was(Ruling ruling, WalkState state)
{
    return (ruling.states >> state & 1) != 0;
}

START_TEST(the_first_ability_that_works_is_the_one_used)
{
    static const struct {
        const char *obstacle, *abilities;
        WalkState state;
    } cases[] = {{SHORT_WALL, "", WALK_BLOCKED},
                 {SHORT_WALL, "'detour', 'climb', 'jump'", WALK_DETOURING},
                 {SHORT_WALL, "'climb', 'jump', 'detour'", WALK_CLIMBING},
                 {SHORT_WALL, "'jump', 'detour', 'climb'", WALK_JUMPING},
                 {FENCE, "'detour', 'jump'", WALK_JUMPING},
                 {"{'center': [0, 2.5, 20], 'size': [200, 5, 1], 'ground': false}",
                  "'climb', 'jump'", WALK_JUMPING}};
    const Ruling ruling = referee(past(cases[_i].obstacle, cases[_i].abilities, ""));
    assert_clean(ruling, _i == 0 ? OUTCOME_BLOCKED : OUTCOME_ARRIVED);
    static const WalkState states[] = {WALK_BLOCKED, WALK_DETOURING, WALK_CLIMBING, WALK_JUMPING};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        ck_assert_int_eq(was(ruling, states[i]), states[i] == cases[_i].state);
    }
}
END_TEST

START_TEST(a_detour_turns_well_before_the_wall_and_is_not_much_longer_than_need_be)
{
    Walk walk = walk_start(past(SHORT_WALL, "'detour'", ""));
    while (walk.pose->position.z < 10 && walk_on(&walk)) {
    }
    ck_assert_double_gt(fabs(walk.pose->position.x), 3);
    const double shortest = 2 * hypot(7, 20) - 3.5;
    ck_assert_double_lt(walk_finish(&walk).distance, 1.2 * shortest);
}
END_TEST

START_TEST(a_detour_goes_round_ground_that_may_not_be_stood_on)
{
    const Ruling ruling = referee(
        past("{'center': [0, 0, 20], 'size': [30, 0.2, 8], 'ground': false}", "'detour'", ""));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_gt(ruling.summary.distance, 2 * hypot(15, 16));
}
END_TEST

START_TEST(a_detour_is_planned_again_when_the_ground_changes)
{
    /* The flat ground grows cliffs across the way that was planned. */
    const Summary summary = walk_finish((Walk[]){walk_start(
        "{'seed': 4, 'terrain': " MESAS ", 'spider': {'start': [-70, -70], 'when_blocked': "
        "'detour'}, 'path': [[70, 70]], 'events': ["
        "{'time': 0, 'set': {'terrain.height_scale': 0}}, {'time': 1, 'set': "
        "{'terrain.height_scale': 14}}]}")});
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_double_eq(summary.max_penetration, 0);
    ck_assert_double_gt(summary.distance, hypot(140, 140));
}
END_TEST

START_TEST(with_no_way_out_it_is_blocked_at_once)
{
    const Ruling ruling = referee(past(
        "{'center': [0, 5, 8], 'size': [17, 10, 1]}, {'center': [0, 5, -8], 'size': [17, 10, 1]},"
        "{'center': [8, 5, 0], 'size': [1, 10, 17]}, {'center': [-8, 5, 0], 'size': [1, 10, 17]}",
        "'detour', 'jump'", ""));
    assert_clean(ruling, OUTCOME_BLOCKED);
    ck_assert_double_lt(ruling.summary.distance, 6);
    ck_assert_double_lt(ruling.summary.time, 5);
}
END_TEST

/* The first has a mesa too narrow to walk on between two climbs; the second a brink at a slant. */
START_TEST(it_climbs_across_a_land_of_cliffs)
{
    assert_clean(referee(formatted("{'seed': %d, 'terrain': " MESAS ", 'path': [[70, 70]],"
                                   "'spider': {'start': [-70, -70], 'when_blocked': 'climb'}}",
                                   2 * _i + 1)),
                 OUTCOME_ARRIVED);
}
END_TEST

START_TEST(a_climber_hangs_under_a_ceiling)
{
    Walk walk =
        walk_start("{'spider': {'when_blocked': 'climb'}, 'path': [[0, 10, 16]], 'obstacles': ["
                   "{'center': [0, 5, 30], 'size': [20, 10, 2]}, {'center': [0, 10.5, 20], 'size': "
                   "[20, 1, 22]}]}");
    for (Vec3 up = walk.pose->basis.y; walk_on(&walk); up = walk.pose->basis.y) {
        ck_assert(vec_distance(up, walk.pose->basis.y) * 60 < 3);
    }
    ck_assert_double_lt(walk.pose->basis.y.y, -0.99);
    for (int leg = 0; leg < 8; leg++) {
        ck_assert_double_eq_tol(walk.pose->legs[leg].foot.y, 10, 1e-9);
    }
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

static int planted_feet(const Pose *pose)
{
    int count = 0;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        count += pose->legs[leg].planted;
    }
    return count;
}

START_TEST(a_jump_is_a_crouch_a_free_fall_and_a_landing)
{
    static const double gravities[] = {9.8, 1.6, 30};
    Walk walk = walk_start(past(FENCE, "'jump'", formatted(", 'gravity': %g", gravities[_i])));
    double lowest[2] = {HUGE_VAL, HUGE_VAL};
    double min_height = HUGE_VAL;
    Vec3 trail[2] = {0};
    int flown = 0;
    while (walk_on(&walk)) {
        const Vec3 body = walk.pose->position;
        if (planted_feet(walk.pose) > 0) {
            lowest[flown > 0] = lesser(lowest[flown > 0], body.y);
        } else if (++flown > 2) {
            const Vec3 change = vec_sub(vec_sub(body, trail[0]), vec_sub(trail[0], trail[1]));
            ck_assert_double_lt(vec_distance(vec_scale(change, 3600), vec(0, -gravities[_i], 0)),
                                1e-6);
            min_height = lesser(min_height, walk.pose->height);
        }
        trail[1] = trail[0];
        trail[0] = body;
    }
    ck_assert_int_gt(flown, 30);
    ck_assert_double_lt(min_height, 1.5);
    ck_assert_double_lt(greater(lowest[0], lowest[1]), 2);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_does_not_jump_unless_the_arc_and_the_landing_are_safe)
{
    static const struct {
        const char *obstacles, *keys;
    } cases[] = {{FENCE, ", 'jump_height': 2"},
                 {FENCE, ", 'jump_distance': 3"},
                 {FENCE ", {'center': [0, 6.5, 20], 'size': [200, 1, 30]}", ""},
                 {FENCE ", {'center': [0, 0, 50], 'size': [200, 0.2, 60], 'ground': false}", ""}};
    const Ruling ruling = referee(past(cases[_i].obstacles, "'jump'", cases[_i].keys));
    assert_clean(ruling, OUTCOME_BLOCKED);
    ck_assert(!was(ruling, WALK_JUMPING));
}
END_TEST

START_TEST(it_jumps_a_gap_rather_than_into_it_and_into_no_pit_that_it_cannot_leave)
{
    static const struct {
        double width, depth;
        Outcome outcome;
        double end_y;
    } gaps[] = {{7, 10, OUTCOME_ARRIVED, 12.4},
                {8, 5, OUTCOME_ARRIVED, 7.4},
                {20, 10, OUTCOME_BLOCKED, 12.4},
                {20, 5, OUTCOME_ARRIVED, 7.4},
                {60, 10, OUTCOME_ARRIVED, 2.4}};
    const double depth = gaps[_i].depth;
    const Ruling ruling =
        referee(formatted("{'path': [[0, 50]], 'spider': {'when_blocked': 'jump'}, 'obstacles': ["
                          "{'center': [0, 0, 0], 'size': [80, %g, 24]}, {'center': [0, 0, %g], "
                          "'size': [80, %g, 50]}]}",
                          2 * depth, 37 + gaps[_i].width, 2 * depth));
    assert_clean(ruling, gaps[_i].outcome);
    ck_assert_double_eq_tol(ruling.end.y, gaps[_i].end_y, 0.5);
}
END_TEST

START_TEST(an_event_waits_for_the_end_of_a_jump)
{
    Walk walk = walk_start(formatted(
        "{'obstacles': [" FENCE "], 'path': [[0, 40]], 'spider': {'when_blocked': 'jump'},"
        "'events': [{'time': %g, 'set': {'spider.pairs_of_legs': 2}}]}",
        5 + _i * 0.5));
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_int_eq(summary.teleports, 0);
    ck_assert_double_eq(summary.max_penetration + summary.max_foot_slip, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_first_ability_that_works_is_the_one_used, 0, 6);
    tcase_add_test(tests, a_detour_turns_well_before_the_wall_and_is_not_much_longer_than_need_be);
    tcase_add_test(tests, a_detour_goes_round_ground_that_may_not_be_stood_on);
    tcase_add_test(tests, a_detour_is_planned_again_when_the_ground_changes);
    tcase_add_test(tests, with_no_way_out_it_is_blocked_at_once);
    tcase_add_loop_test(tests, it_climbs_across_a_land_of_cliffs, 0, 2);
    tcase_add_test(tests, a_climber_hangs_under_a_ceiling);
    tcase_add_loop_test(tests, a_jump_is_a_crouch_a_free_fall_and_a_landing, 0, 3);
    tcase_add_loop_test(tests, it_does_not_jump_unless_the_arc_and_the_landing_are_safe, 0, 4);
    tcase_add_loop_test(
        tests, it_jumps_a_gap_rather_than_into_it_and_into_no_pit_that_it_cannot_leave, 0, 5);
    tcase_add_loop_test(tests, an_event_waits_for_the_end_of_a_jump, 0, 10);
}
