/* The body's height and tilt among obstacles, and where a spider may start. */
#include "base/trig.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#include <string.h>

static void walk_to(Walk *walk, double z)
{
    while (walk->pose->position.z < z && walk_on(walk)) {
    }
}

START_TEST(it_ducks_under_then_rises_over_and_returns_to_its_height)
{
    Walk walk =
        walk_start("{'path': [[0, 50]], 'obstacles': [{'center': [0, 2.5, 10], 'size': [14, 1, 2]},"
                   "{'center': [0, 1.3, 25], 'size': [1, 2.6, 1]}]}");
    int events[EVENT_CHANGE] = {0};
    while (walk_on(&walk)) {
        const double z = walk.pose->position.z;
        const double y = walk.pose->position.y;
        ck_assert(fabs(z - 10) > 2.44 || (y < 1.5 && y > 1.05));
        ck_assert(fabs(z - 25) > 1.94 || (y > 3.1 && y < 3.4));
        ck_assert((fabs(z - 17.5) > 0.5 && z < 33) || fabs(y - 2.4) < 0.02);
        for (int leg = 0; leg < 8; leg++) {
            ck_assert(!walk.pose->legs[leg].planted || fabs(walk.pose->legs[leg].foot.y) < 1e-9);
        }
        for (int kind = EVENT_DUCK; kind <= EVENT_BLOCKED; kind++) {
            events[kind] += walk_event_count(&walk, (WalkEventKind)kind);
        }
    }
    ck_assert(events[EVENT_DUCK] == 1 && events[EVENT_RISE] == 1);
    ck_assert(events[EVENT_LEVEL] == 2 && events[EVENT_BLOCKED] == 0);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_ducks_where_it_could_also_rise)
{
    Walk walk = walk_start(
        "{'path': [[0, 30]], 'obstacles': [{'center': [0, 2.2, 10], 'size': [9, 0.2, 6]}]}");
    walk_to(&walk, 10);
    ck_assert_double_lt(walk.pose->position.y, 1.6);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(the_body_takes_its_share_of_the_slope)
{
    const double share = _i % 3 / 2.0;
    const int pairs = _i < 3 ? 4 : 1;
    const int heading = _i < 6 ? 0 : 90;
    Walk walk = walk_start(formatted(
        "{'spider': {'start': [0, 60, 0], 'body_tilt': %g, 'pairs_of_legs': %d, 'heading': %d},"
        "'obstacles': [{'center': [0, 30, 0], 'size': [80, 1, 80], 'rotation': [-20, 0, 0]}],"
        "'path': [[%d, %d]]}",
        share, pairs, heading, heading / 3, 30 - heading / 3));
    walk_until(&walk, 4);
    /* One pair knows only the roll. */
    const double tilt = pairs == 1 && heading == 0 ? 0 : 20 * share;
    ck_assert_double_eq_tol(to_degrees(arctan2(-walk.pose->basis.y.z, walk.pose->basis.y.y)), tilt,
                            0.01);
    ck_assert_double_eq_tol(walk.pose->height, 2.4, 0.1);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_stops_short_of_what_it_cannot_cross)
{
    static const char *const barriers[] = {
        "'obstacles': [{'center': [0, 4, 12], 'size': [50, 8, 0.001]}]",
        "'obstacles': [{'center': [0, 3.4, 14], 'size': [50, 4, 4]}]",
        "'obstacles': [{'center': [0, 0, 22], 'size': [50, 0.5, 20], 'ground': false}]",
        "'obstacles': [{'center': [0, 0, 22], 'size': [50, 2, 20]}], 'spider': {'max_step_height': "
        "0.5}",
        "'obstacles': [{'center': [0, 0, 13], 'size': [50, 1, 60], 'rotation': [-30, 0, 0]}], "
        "'spider': {'max_slope': 25}",
        "'obstacles': [{'center': [0, 4, 0], 'size': [50, 8, 24]}, {'center': [0, 4, 30], 'size': "
        "[50, 8, 24]}]"};
    const Ruling ruling = referee(formatted("{%s, 'path': [[0, 35]]}", barriers[_i]));
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, OUTCOME_BLOCKED);
    ck_assert(ruling.end.z > 8 && ruling.end.z < 11.5);
    ck_assert_double_eq_tol(ruling.summary.blocked_time, 2, 0.02);
}
END_TEST

START_TEST(it_crosses_a_narrow_gap_a_bridge_and_a_ladder)
{
    const char *middle = _i == 0 ? "{'center': [0, 7, 18], 'size': [50, 2, 8]}"
                                 : "{'center': [0, 7.9, 18], 'size': [3, 0.2, 12]}";
    for (int rung = 0; _i == 2 && rung < 12; rung++) {
        middle = formatted("%s%s{'type': 'cylinder', 'center': [0, 7.8, %g], 'radius': 0.15, "
                           "'height': 7, 'rotation': [0, 0, 90]}",
                           rung > 0 ? middle : "", rung > 0 ? "," : "", 12.5 + rung);
    }
    const Ruling ruling = referee(
        formatted("{'path': [[0, 35]], 'obstacles': [{'center': [0, 4, 0], 'size': [50, 8, 24]},"
                  "{'center': [0, 4, 36], 'size': [50, 8, 24]}, %s]}",
                  middle));
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, OUTCOME_ARRIVED);
}
END_TEST

/* The hip once passed so close over a foot on top that the leg could not fold, or lift again. */
START_TEST(it_passes_over_a_tall_block_at_any_offset)
{
    const Ruling ruling =
        referee(formatted("{'spider': {'pairs_of_legs': %d, 'move_speed': 9}, 'path': [[0, 40]],"
                          "'obstacles': [{'center': [%g, 1.55, 20], 'size': [2.2, 3.1, 2]}]}",
                          _i % 2 == 0 ? 2 : 4, (_i - _i % 2) * 0.1));
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_starts_on_the_lowest_ground_with_room_or_the_first_below_a_height)
{
    static const struct {
        const char *start;
        double floor;
    } cases[] = {{"0, 0", 1}, {"0, 50, 0", 9}, {"0, 9, 0", 9}, {"0, 7, 0", 1}, {"30, 0", 0}};
    Walk walk =
        walk_start(formatted("{'spider': {'start': [%s]}, 'obstacles': [{'size': [20, 2, 20]},"
                             "{'center': [0, 8.5, 0], 'size': [20, 1, 20]}]}",
                             cases[_i].start));
    ck_assert_double_eq_tol(walk.pose->position.y, cases[_i].floor + 2.4, 1e-9);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_start_with_nowhere_to_stand_is_refused)
{
    static const char *const scenes[][2] = {
        {"{'spider': {'start': [0, -5, 0]}}", "no ground"},
        {"{'obstacles': [{'size': [1, 30, 1]}], 'spider': {'start': [0, 20, 0]}}",
         "not every foot"},
        {"{'obstacles': [{'size': [1, 30, 1], 'center': [1, 0, 0]}]}", "fits at no height"}};
    const char *message = walk_refusal(scenes[_i][0]);
    ck_assert_ptr_nonnull(message);
    ck_assert_msg(strstr(message, ": spider.start: ") != NULL, "%s", message);
    ck_assert_msg(strstr(message, scenes[_i][1]) != NULL, "%s", message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_ducks_under_then_rises_over_and_returns_to_its_height);
    tcase_add_test(tests, it_ducks_where_it_could_also_rise);
    tcase_add_loop_test(tests, the_body_takes_its_share_of_the_slope, 0, 9);
    tcase_add_loop_test(tests, it_stops_short_of_what_it_cannot_cross, 0, 6);
    tcase_add_loop_test(tests, it_crosses_a_narrow_gap_a_bridge_and_a_ladder, 0, 3);
    tcase_add_loop_test(tests, it_passes_over_a_tall_block_at_any_offset, 0, 24);
    tcase_add_loop_test(tests, it_starts_on_the_lowest_ground_with_room_or_the_first_below_a_height,
                        0, 5);
    tcase_add_loop_test(tests, a_start_with_nowhere_to_stand_is_refused, 0, 3);
}
