/* In version 2, no target or waypoint is reached through a wall. */
#include "support/files.h"
#include "support/suite.h"
#include "walker/referee.h"

#define WALL_Z 12.0
#define WALL "{'center': [0, 5, 12], 'size': [16, 10, 0.2]}"
#define DETOUR "'when_blocked': ['detour']"
#define STAIRS                                                                                     \
    "{'center': [0, 0.4, 20], 'size': [20, 0.8, 20]}, {'center': [0, 1.2, 21], 'size': [20, 0.8, " \
    "18]},"                                                                                        \
    "{'center': [0, 2, 22], 'size': [20, 0.8, 16]}, {'center': [0, 2.8, 23], 'size': [20, 0.8, "   \
    "14]}"

static Ruling walk(const char *spider, const char *obstacles, const char *path)
{
    return referee(formatted("{'version': 2, 'terrain': {'size': [40, 70], 'resolution': 2}, "
                             "'spider': {%s}, 'obstacles': [%s], 'path': [%s]}",
                             spider, obstacles, path));
}

static const char *const behind_wall[] = {"[0, 12.7]", "[0, 0, 12.7]"};

START_TEST(a_target_behind_a_wall_is_reached_by_going_round)
{
    const Ruling ruling = walk(DETOUR, WALL, behind_wall[_i]);
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_gt(ruling.end.z, WALL_Z);
}
END_TEST

START_TEST(with_no_ability_it_is_blocked_unless_the_key_is_off)
{
    assert_clean(walk("'stop_distance': 5", WALL, behind_wall[_i]), OUTCOME_BLOCKED);
    const Ruling blind = walk("'stop_distance': 5, 'line_of_sight': false", WALL, behind_wall[_i]);
    assert_clean(blind, OUTCOME_ARRIVED);
    ck_assert_double_lt(blind.end.z, WALL_Z);
}
END_TEST

START_TEST(a_waypoint_is_not_passed_through_a_wall)
{
    const char *path = formatted("%s, [0, -5]", behind_wall[_i]);
    assert_clean(walk("'waypoint_radius': 5", WALL, path), OUTCOME_BLOCKED);
    const Ruling blind = walk("'waypoint_radius': 5, 'line_of_sight': false", WALL, path);
    const Ruling round = walk("'waypoint_radius': 5, " DETOUR, WALL, path);
    assert_clean(blind, OUTCOME_ARRIVED);
    assert_clean(round, OUTCOME_ARRIVED);
    ck_assert_double_gt(round.summary.distance, blind.summary.distance + 8);
}
END_TEST

static const struct {
    const char *spider, *obstacles, *path;
} in_sight[] = {
    /* Inside a pillar. */
    {"'stop_distance': 5", "{'center': [0, 5, 15], 'size': [2, 10, 2]}", "[0, 15]"},
    {"'stop_distance': 5", "{'center': [0, 5, 15], 'size': [2, 10, 2]}", "[0, 0, 15]"},
    {"'waypoint_radius': 5", "{'center': [0, 5, 15], 'size': [2, 10, 2]}", "[0, 15], [0, -5]"},
    /* On a roof, and under one. */
    {"'when_blocked': ['climb']", "{'center': [0, 3.5, 18], 'size': [20, 7, 14]}", "[0, 7, 19]"},
    {"", "{'center': [0, 3, 18], 'size': [20, 2, 14]}", "[0, 0, 13]"},
    /* On stairs. */
    {"", STAIRS, "[0, 15]"},
    {"", STAIRS, "[0, 2.4, 14.3]"},
    {"'start': [0, 9, 24]", STAIRS, "[0, 0.8, 11.7]"},
    {"", STAIRS, "[0, 1.6, 12.2], [0, 3.2, 24]"}};

START_TEST(what_a_target_is_in_or_on_does_not_hide_it)
{
    assert_clean(walk(in_sight[_i].spider, in_sight[_i].obstacles, in_sight[_i].path),
                 OUTCOME_ARRIVED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_target_behind_a_wall_is_reached_by_going_round, 0, 2);
    tcase_add_loop_test(tests, with_no_ability_it_is_blocked_unless_the_key_is_off, 0, 2);
    tcase_add_loop_test(tests, a_waypoint_is_not_passed_through_a_wall, 0, 2);
    tcase_add_loop_test(tests, what_a_target_is_in_or_on_does_not_hide_it, 0, COUNT_OF(in_sight));
}
