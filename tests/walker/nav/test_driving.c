/* Driving by velocity and turn, against the closed forms of motion under constant acceleration. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#define LEVEL "'terrain': {'size': 160, 'resolution': 9}"
#define STEADY "'body_bob': 0, 'body_sway': 0, 'body_lean': 0, 'gait': 'alternate'"

/* The default. */
#define ACCELERATION 10.0

static const char *driven(double left, double forward, double turn, double duration,
                          const char *more)
{
    return formatted("{'version': 2, 'simulation': {'duration': %g}, 'drive': {'velocity': [%g, "
                     "%g], 'turn': %g}, %s}",
                     duration, left, forward, turn, more);
}

static Vec3 end_of_clean_run(const char *scene)
{
    const Ruling ruling = referee(scene);
    assert_clean(ruling, OUTCOME_DRIVING);
    return ruling.end;
}

START_TEST(it_goes_at_its_velocity_in_any_direction)
{
    const double angle = _i * PI / 4;
    const Vec3 velocity = vec(2.5 * sin(angle), 0, 2.5 * cos(angle));
    const Vec3 end = end_of_clean_run(driven(velocity.x, velocity.z, 0, 6, LEVEL));
    const Vec3 wanted = vec_scale(velocity, 6 - 2.5 / ACCELERATION / 2);
    ck_assert_double_eq_tol(end.x, wanted.x, 0.15);
    ck_assert_double_eq_tol(end.z, wanted.z, 0.15);
}
END_TEST

START_TEST(a_positive_turn_is_to_the_left_and_on_the_spot)
{
    Walk walk = walk_start(driven(0, 0, 45, 10, LEVEL));
    walk_until(&walk, 1);
    const Vec3 first = walk.pose->basis.z;
    walk_until(&walk, 3);
    ck_assert_double_gt(first.x, 0.6);
    ck_assert_double_eq_tol(vec_dot(walk.pose->basis.z, vec_cross(vec(0, 1, 0), first)), 1, 1e-3);
    ck_assert_double_lt(vec_length(vec_flatten(walk.pose->position, vec(0, 1, 0))), 0.15);
    walk_finish(&walk);
}
END_TEST

START_TEST(speed_and_turn_together_make_a_circle)
{
    Walk walk = walk_start(driven(0, 3, 30, 14, LEVEL));
    walk_until(&walk, 1);
    const double radius = 3 / (30 * PI / 180);
    const Vec3 center = vec_along(walk.pose->position, walk.pose->basis.x, radius);
    while (walk_on(&walk)) {
        ck_assert_double_eq_tol(
            vec_length(vec_flatten(vec_sub(walk.pose->position, center), vec(0, 1, 0))), radius,
            0.2);
    }
    walk_finish(&walk);
}
END_TEST

/* The new command comes at each of several ticks, after one in the tick before. */
START_TEST(it_answers_within_three_ticks_and_under_its_acceleration)
{
    const int tick = 120 + _i;
    Walk walk = walk_start(
        driven(0, 2, 0, 4,
               formatted(LEVEL ", 'spider': {" STEADY "}, 'events': ["
                               "{'time': %.9f, 'set': {'drive': {'velocity': [0, 2.01]}}}, "
                               "{'time': %.9f, 'set': {'drive': {'velocity': [2, 0]}}}]",
                         (tick - 1) / 60.0, tick / 60.0)));
    Vec3 before = walk.pose->position;
    Vec3 velocity = {0};
    for (int step = 1; walk_on(&walk); step++) {
        const Vec3 now =
            vec_scale(vec_flatten(vec_sub(walk.pose->position, before), vec(0, 1, 0)), 60);
        ck_assert_double_le(vec_distance(now, velocity) * 60, ACCELERATION * 1.001);
        ck_assert(step > tick ? step < tick + 3 || now.x > 0.05 : now.x == 0);
        before = walk.pose->position;
        velocity = now;
    }
    ck_assert_double_lt(vec_distance(velocity, vec(2, 0, 0)), 1e-6);
    walk_finish(&walk);
}
END_TEST

START_TEST(too_fast_a_command_keeps_its_direction)
{
    const Vec3 end = end_of_clean_run(driven(30, 40, 0, 5, LEVEL));
    ck_assert_double_gt(end.z, 15);
    ck_assert_double_eq_tol(end.x / end.z, 0.75, 0.02);
}
END_TEST

/* Along a wall at the angle a, the part of the velocity that is left is its cosine. */
START_TEST(it_slides_along_a_wall_at_a_slant)
{
    static const double slants[] = {20, -45, 70};
    const char *scene = driven(
        0, 3, 0, 14,
        formatted(
            LEVEL
            ", 'obstacles': [{'center': [0, 4, 16], 'size': [140, 8, 1], 'rotation': [0, %g, 0]}]",
            slants[_i]));
    end_of_clean_run(scene);
    Walk walk = walk_start(scene);
    walk_until(&walk, 8);
    const Vec3 from = walk.pose->position;
    walk_until(&walk, 14);
    const double slant = slants[_i] * PI / 180;
    const Vec3 wanted = vec_scale(vec(-cos(slant), 0, sin(slant)), 6 * 3 * sin(slant));
    ck_assert_double_lt(vec_distance(vec_sub(walk.pose->position, from), wanted),
                        0.1 * vec_length(wanted));
    walk_finish(&walk);
}
END_TEST

START_TEST(it_gets_past_what_is_no_wall)
{
    static const char *const obstacles[] = {
        "{'center': [0, 3.2, 14], 'size': [30, 2, 6]}",
        "{'center': [0, 1, 12], 'size': [30, 2, 3]}",
        "{'type': 'cylinder', 'center': [0.8, 4, 10], 'radius': 2, 'height': 8}",
        ("{'center': [12.5, 4, 12], 'size': [20, 8, 1]}, "
         "{'center': [-12.2, 4, 12], 'size': [20, 8, 1]}")};
    const char *scene = driven(0, 3, 0, 12, formatted(LEVEL ", 'obstacles': [%s]", obstacles[_i]));
    ck_assert_double_gt(end_of_clean_run(scene).z, 24);
}
END_TEST

START_TEST(it_stops_at_a_drop_on_any_side_and_can_leave_again)
{
    const double angle = _i * PI / 2;
    const char *scene =
        driven(3 * sin(angle), 3 * cos(angle), 0, 8,
               formatted("'terrain': {'shape': 'none'}, 'obstacles': [{'center': [0, -1, 0], "
                         "'size': [20, 2, 20]}], "
                         "'events': [{'time': 6, 'set': {'drive': {'velocity': [%g, %g]}}}]",
                         -3 * sin(angle), -3 * cos(angle)));
    ck_assert_double_lt(vec_dot(end_of_clean_run(scene), vec(sin(angle), 0, cos(angle))), 4);
    Walk walk = walk_start(scene);
    walk_until(&walk, 5.9);
    ck_assert_int_eq(walk.pose->state, WALK_BLOCKED);
    ck_assert_double_eq_tol(vec_dot(walk.pose->position, vec(sin(angle), 0, cos(angle))), 8, 1.5);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_can_turn_while_it_pushes_against_a_drop)
{
    Walk walk = walk_start(driven(
        0, 3, 0, 8,
        "'terrain': {'shape': 'none'}, 'obstacles': [{'center': [0, -1, 0], 'size': [60, 2, 20]}], "
        "'events': [{'time': 5, 'set': {'drive': {'velocity': [0, 3], 'turn': 45}}}]"));
    walk_until(&walk, 8);
    ck_assert_double_gt(walk.pose->position.x, 1);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_goes_up_a_wall_only_with_climb)
{
    const char *scene = driven(0, 3, 0, 20,
                               formatted(LEVEL ", 'spider': {'when_blocked': [%s]}, 'obstacles': "
                                               "[{'center': [0, 7, 16], 'size': [40, 14, 10]}]",
                                         _i == 0 ? "" : "'climb'"));
    const Ruling ruling = referee(scene);
    assert_clean(ruling, OUTCOME_DRIVING);
    ck_assert_int_eq(ruling.states >> WALK_CLIMBING & 1, _i);
    ck_assert(_i == 0 ? ruling.end.z < 10 : ruling.end.z > 26);
}
END_TEST

START_TEST(a_path_takes_over_from_a_sideways_drive)
{
    const Ruling ruling = referee(
        driven(-3, -1, 20, 30, LEVEL ", 'events': [{'time': 2, 'set': {'path': [[10, 20]]}}]"));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_eq_tol(hypot(ruling.end.x - 10, ruling.end.z - 20), 3.5, 0.2);
}
END_TEST

START_TEST(it_drives_round_a_planet)
{
    Walk walk = walk_start(driven(1.8, 2.4, 0, 2 * PI * 22.4 / 3 + 0.15,
                                  "'terrain': {'shape': 'planet', 'radius': 20}"));
    const Vec3 start = walk.pose->position;
    double furthest = 0;
    while (walk_on(&walk)) {
        furthest = greater(furthest, vec_distance(walk.pose->position, start));
    }
    ck_assert_double_eq_tol(furthest, 44.8, 0.5);
    ck_assert_double_lt(vec_distance(walk.pose->position, start), 3);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_jumps_when_told_and_then_goes_on)
{
    static const char *const goals[] = {"'drive': {'velocity': [0, 3]}", "'path': [[0, 40]]",
                                        "'path': []"};
    const char *scene =
        formatted("{'version': 2, 'simulation': {'duration': 8, 'realtime': %s}, " LEVEL
                  ", %s, 'events': [{'time': 1, 'jump': 8}]}",
                  _i < 3 ? "false" : "true", goals[_i % 3]);
    ck_assert_pstr_eq(referee(scene).foul, NULL);
    Walk walk = walk_start(scene);
    while (walk.pose->state != WALK_JUMPING) {
        ck_assert(walk_on(&walk));
    }
    const double from = walk.pose->position.z;
    while (walk.pose->state == WALK_JUMPING) {
        ck_assert(walk_on(&walk));
    }
    ck_assert_double_eq_tol(walk.pose->position.z - from, 8, 0.8);
    walk_until(&walk, 8);
    ck_assert(_i % 3 == 2 ? walk.pose->position.z < 9 : walk.pose->position.z > from + 14);
    walk_finish(&walk);
}
END_TEST

START_TEST(it_refuses_a_jump_into_nothing)
{
    const Ruling ruling =
        referee(driven(0, 0.5, 0, 4,
                       "'terrain': {'shape': 'none'}, 'obstacles': [{'center': [0, -1, 0], 'size': "
                       "[20, 2, 20]}], 'events': [{'time': 1, 'jump': 14}]"));
    assert_clean(ruling, OUTCOME_DRIVING);
    ck_assert_int_eq(ruling.states >> WALK_JUMPING & 1, 0);
    ck_assert_double_gt(ruling.end.z, 1.5);
}
END_TEST

/* The third wall is not breakable. */
START_TEST(it_breaks_what_is_breakable_and_nothing_else)
{
    static const char *const goals[] = {"'path': [[0, 50]]", "'drive': {'velocity': [0, 3]}"};
    Walk walk =
        walk_start(formatted("{'version': 2, 'simulation': {'duration': 25, 'realtime': %s}, " LEVEL
                             ", %s, 'spider': {'when_blocked': ['destroy']}, 'obstacles': ["
                             "{'center': [0, 4, 12], 'size': [80, 8, 1], 'breakable': true}, "
                             "{'center': [1, 3, 24], 'size': [6, 6, 6], 'breakable': true}, "
                             "{'center': [0, 4, 38], 'size': [80, 8, 1]}, {'center': [12, 4, 18], "
                             "'size': [4, 8, 4], 'breakable': true}]}",
                             _i < 2 ? "false" : "true", goals[_i % 2]));
    int broken = 0;
    while (walk_on(&walk)) {
        if (walk_event_count(&walk, EVENT_DESTROY) > 0) {
            ck_assert_double_eq_tol(walk.pose->position.z, broken++ == 0 ? 8.5 : 18, 1.5);
        }
    }
    ck_assert_int_eq(broken, 2);
    ck_assert_int_eq(walk.pose->state, WALK_BLOCKED);
    ck_assert_double_eq_tol(walk.pose->position.z, 34.5, 1.5);
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.teleports, 0);
    ck_assert_double_lt(summary.max_penetration, 1e-3);
}
END_TEST

static const char *wandering(int seed, double radius, const char *abilities)
{
    return formatted("{'version': 2, 'seed': %d, 'simulation': {'duration': 40}, " LEVEL
                     ", 'wander': {'radius': %g}, "
                     "'spider': {'start': [5, -3], 'when_blocked': [%s]}, 'obstacles': [{'center': "
                     "[13, 4, 0], 'size': [2, 8, 14]}]}",
                     seed, radius, abilities);
}

START_TEST(it_wanders_within_its_radius)
{
    static const double radii[] = {2, 8, 20, 20};
    Walk walk = walk_start(wandering(_i, radii[_i], _i == 3 ? "'detour', 'climb'" : ""));
    double furthest = 0;
    while (walk_on(&walk)) {
        furthest = greater(furthest, hypot(walk.pose->position.x - 5, walk.pose->position.z + 3));
        ck_assert(walk.pose->state != WALK_ARRIVED && walk.pose->state != WALK_BLOCKED);
    }
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_DRIVING);
    ck_assert(furthest <= radii[_i] && furthest > 0.3 * radii[_i]);
    ck_assert_double_gt(summary.distance, 2 * radii[_i]);
}
END_TEST

START_TEST(the_seed_decides_where_it_wanders)
{
    const Vec3 end = end_of_clean_run(wandering(1, 15, ""));
    ck_assert_double_eq(vec_distance(end, end_of_clean_run(wandering(1, 15, ""))), 0);
    ck_assert_double_gt(vec_distance(end, end_of_clean_run(wandering(2, 15, ""))), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_goes_at_its_velocity_in_any_direction, 0, 8);
    tcase_add_test(tests, a_positive_turn_is_to_the_left_and_on_the_spot);
    tcase_add_test(tests, speed_and_turn_together_make_a_circle);
    tcase_add_loop_test(tests, it_answers_within_three_ticks_and_under_its_acceleration, 0, 3);
    tcase_add_test(tests, too_fast_a_command_keeps_its_direction);
    tcase_add_loop_test(tests, it_slides_along_a_wall_at_a_slant, 0, 3);
    tcase_add_loop_test(tests, it_gets_past_what_is_no_wall, 0, 4);
    tcase_add_loop_test(tests, it_stops_at_a_drop_on_any_side_and_can_leave_again, 0, 4);
    tcase_add_test(tests, it_can_turn_while_it_pushes_against_a_drop);
    tcase_add_loop_test(tests, it_goes_up_a_wall_only_with_climb, 0, 2);
    tcase_add_test(tests, a_path_takes_over_from_a_sideways_drive);
    tcase_add_test(tests, it_drives_round_a_planet);
    tcase_add_loop_test(tests, it_jumps_when_told_and_then_goes_on, 0, 6);
    tcase_add_test(tests, it_refuses_a_jump_into_nothing);
    tcase_add_loop_test(tests, it_breaks_what_is_breakable_and_nothing_else, 0, 4);
    tcase_add_loop_test(tests, it_wanders_within_its_radius, 0, 4);
    tcase_add_test(tests, the_seed_decides_where_it_wanders);
}
