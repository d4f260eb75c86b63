/* Steering on open ground: speed, turning, waypoints and moving targets. */
#include "base/trig.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"

static double flat_distance(const Walk *walk, double x, double z)
{
    return hypot(walk->pose->position.x - x, walk->pose->position.z - z);
}

START_TEST(it_cruises_at_the_speed_asked_for)
{
    const int pairs = _i / 2 + 1;
    const double speed = _i % 2 == 0 ? 3 : 9;
    Walk walk = walk_start(
        formatted("{'spider': {'start': [0, -90], 'pairs_of_legs': %d, 'move_speed': %g}, "
                  "'path': [[0, 90]]}",
                  pairs, speed));
    walk_until(&walk, 3);
    const double from = walk.pose->position.z;
    walk_until(&walk, 13);
    const double cruise = (walk.pose->position.z - from) / 10;
    ck_assert_double_le(cruise, speed + 1e-9);
    /* More legs than four pairs take shorter steps, to keep out of each other's way. */
    ck_assert_double_ge(cruise, speed == 3 ? 3 - 1e-9 : pairs <= 4 ? 8 : 7);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_slows_by_the_square_of_the_distance_and_stops_on_the_circle)
{
    static const double stops[] = {3.5, 0.1, 0};
    Walk walk =
        walk_start(formatted("{'spider': {'stop_distance': %g}, 'path': [[12, 16]]}", stops[_i]));
    double worst = 0;
    while (walk_on(&walk)) {
        const double distance = flat_distance(&walk, 12, 16);
        if (distance < 9.5 && distance > stops[_i] + 0.05) {
            worst = greater(worst,
                            fabs(walk.pose->speed / greater(3 * square(distance / 10), 0.3) - 1));
        }
    }
    ck_assert_double_lt(worst, 0.05);
    ck_assert_double_le(flat_distance(&walk, 12, 16), greater(stops[_i], 0.005));
    ck_assert_double_ge(flat_distance(&walk, 12, 16), stops[_i] - 0.02);
    ck_assert_double_eq(walk.pose->speed, 0);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(turning_and_acceleration_are_limited)
{
    Walk walk = walk_start(
        "{'spider': {'heading': 0, 'turn_speed': 70, 'acceleration': 2, 'move_speed': 5},"
        "'path': [[1, -20], [15, -20], [0, -19], [0, 10]]}");
    Pose before = *walk.pose;
    double turn = 0;
    double gain = 0;
    while (walk_on(&walk)) {
        turn = greater(turn, to_degrees(vec_distance(walk.pose->basis.z, before.basis.z)) * 60);
        gain = greater(gain, fabs(walk.pose->speed - before.speed) * 60);
        before = *walk.pose;
    }
    ck_assert_double_eq_tol(turn, 70, 1);
    ck_assert_double_eq_tol(gain, 2, 0.1);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(every_waypoint_is_passed_in_order_within_its_radius)
{
    Walk walk =
        walk_start("{'spider': {'waypoint_radius': 0.3, 'move_speed': 9},"
                   "'path': [[0, 0], [0, 9], [0, 9], [1, 8], [0, -9], [0.5, -9], [20, 0]]}");
    double nearest[7] = {9, 9, 9, 9, 9, 9, 9};
    int passed = 0;
    while (walk_on(&walk)) {
        for (int i = 0; i < 7; i++) {
            const Vec3 target = walk.def->goal.path.targets[i].point;
            nearest[i] = lesser(nearest[i], flat_distance(&walk, target.x, target.z));
        }
        passed += walk_event_count(&walk, EVENT_WAYPOINT);
        ck_assert_int_eq(walk.pose->waypoint, passed);
    }
    ck_assert_int_eq(passed, 6);
    for (int i = 0; i < passed; i++) {
        ck_assert_double_lt(nearest[i], 0.31);
    }
    ck_assert_double_lt(walk_finish(&walk).distance, 55);
}
END_TEST

START_TEST(a_heading_is_a_compass_and_by_default_faces_the_first_target)
{
    Walk walk = walk_start(_i == 0 ? "{'spider': {'heading': 90}}" : "{'path': [[0, 0], [30, 0]]}");
    ck_assert_double_eq_tol(walk.pose->basis.z.x, 1, 1e-12);
    ck_assert_double_lt(walk.pose->legs[0].foot.z, 0); /* Facing +X, its left is −Z. */
    walk_finish(&walk);
}
END_TEST

START_TEST(a_moving_target_is_chased_and_reached_only_once_it_stops)
{
    const double speed = _i == 0 ? 1 : _i == 1 ? 0.2 : 6;
    Walk walk = walk_start(formatted("{'simulation': {'duration': 400}, 'target_speed': %g,"
                                     "'path': [[0, 2], [0, 30], [30, 30]]}",
                                     speed));
    walk_until(&walk, 20 / speed);
    const double gap = flat_distance(&walk, 0, 22);
    if (speed < 3) {
        /* It settles where the arrival law gives the target's own speed. */
        ck_assert_double_eq_tol(gap, greater(10 * sqrt(speed / 3), 3.5), 0.3);
    }
    walk_until(&walk, HUGE_VAL);
    ck_assert_double_le(flat_distance(&walk, 30, 30), 3.5);
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_double_ge(summary.time, 58 / speed);
}
END_TEST

START_TEST(a_blocked_chase_goes_on_when_the_target_comes_round)
{
    Walk walk = walk_start("{'target_speed': 2, 'path': [[0, 30], [30, 30], [30, -20], [0, -20]],"
                           "'obstacles': [{'center': [0, 5, 10], 'size': [20, 10, 1]}]}");
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_double_gt(summary.blocked_time, 2);
}
END_TEST

START_TEST(a_target_with_a_height_is_not_reached_from_under_it)
{
    Walk walk = walk_start(formatted(
        "{'path': [[0, %d, 20]], 'obstacles': [{'center': [0, 9.5, 20], 'size': [8, 1, 8]}]}",
        _i == 0 ? 10 : 0));
    ck_assert_int_eq(walk_finish(&walk).status, _i == 0 ? OUTCOME_BLOCKED : OUTCOME_ARRIVED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_cruises_at_the_speed_asked_for, 0, 12);
    tcase_add_loop_test(tests, it_slows_by_the_square_of_the_distance_and_stops_on_the_circle, 0,
                        3);
    tcase_add_test(tests, turning_and_acceleration_are_limited);
    tcase_add_test(tests, every_waypoint_is_passed_in_order_within_its_radius);
    tcase_add_loop_test(tests, a_heading_is_a_compass_and_by_default_faces_the_first_target, 0, 2);
    tcase_add_loop_test(tests, a_moving_target_is_chased_and_reached_only_once_it_stops, 0, 3);
    tcase_add_test(tests, a_blocked_chase_goes_on_when_the_target_comes_round);
    tcase_add_loop_test(tests, a_target_with_a_height_is_not_reached_from_under_it, 0, 2);
}
