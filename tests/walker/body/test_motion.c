/* What makes a walk of version 2 look alive: soft steps, secondary motion, and a tidy stop. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"

static Walk start(const char *spider, const char *path)
{
    return walk_start(formatted(
        "{'version': 2, 'simulation': {'rate': 240, 'duration': 30}, 'spider': {%s}, 'path': [%s]}",
        spider, path));
}

/* How far the body moves along each axis between two times. */
static Vec3 range_of_body(Walk *walk, double from, double to)
{
    walk_until(walk, from);
    Vec3 low = walk->pose->position;
    Vec3 high = low;
    while (sim_time(walk->sim) < to && walk_on(walk)) {
        low = vec_min(low, walk->pose->position);
        high = vec_max(high, walk->pose->position);
    }
    return vec_sub(high, low);
}

START_TEST(the_body_bobs_and_sways_by_about_a_hundredth_of_the_reach)
{
    const int bob = _i % 2;
    const int sway = _i / 2;
    Walk walk = start(formatted("'body_bob': %d, 'body_sway': %d", bob, sway), "[0, 40]");
    const Vec3 range = range_of_body(&walk, 3, 8);
    ck_assert_double_eq_tol(range.y / 5, bob * 0.01, 1e-9 + bob * 0.003);
    ck_assert_double_eq_tol(range.x / 5, sway * 0.01, 1e-9 + sway * 0.003);
    walk_finish(&walk);
}
END_TEST

START_TEST(the_body_leans_into_a_start_and_back_in_a_stop)
{
    Walk walk = start(formatted("'body_lean': %d", _i), "[0, 20]");
    double forwards = 0;
    double backwards = 0;
    while (walk_on(&walk)) {
        const double lean = walk.pose->basis.y.z;
        forwards = sim_time(walk.sim) < 1 ? greater(forwards, lean) : forwards;
        backwards = walk.pose->position.z > 14 ? greater(backwards, -lean) : backwards;
    }
    ck_assert_double_eq_tol(forwards, _i * 0.06, 1e-9 + _i * 0.04);
    ck_assert_double_eq_tol(backwards, _i * 0.06, 1e-9 + _i * 0.04);
    walk_finish(&walk);
}
END_TEST

START_TEST(the_body_leans_into_a_turn)
{
    const double side = _i == 0 ? 1 : -1;
    Walk walk = start("'move_speed': 5", formatted("[0, 20], [%g, 35]", 20 * side));
    walk_until(&walk, 2);
    double inwards = 0;
    double outwards = 0;
    while (walk_on(&walk)) {
        const double roll = -side * walk.pose->basis.x.y;
        inwards = greater(inwards, roll);
        outwards = greater(outwards, -roll);
    }
    ck_assert_double_gt(inwards, 0.02);
    ck_assert_double_lt(outwards, inwards / 4);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_stop_takes_about_two_seconds_and_ends_with_tidy_feet)
{
    Walk walk = start(formatted("'move_speed': %d", 2 + _i), formatted("[0, %g]", 25 + 0.37 * _i));
    const Pose first = *walk.pose;
    double last_at_speed = 0;
    while (walk_on(&walk) && walk.pose->state != WALK_ARRIVED) {
        last_at_speed = walk.pose->speed > 0.97 * (2 + _i) ? sim_time(walk.sim) : last_at_speed;
    }
    ck_assert_double_eq_tol(sim_time(walk.sim) - last_at_speed, 1.9, 0.7);
    for (int leg = 0; leg < first.leg_count; leg++) {
        ck_assert_double_lt(vec_distance(vec_sub(walk.pose->legs[leg].foot, walk.pose->position),
                                         vec_sub(first.legs[leg].foot, first.position)),
                            0.15);
    }
    walk_finish(&walk);
}
END_TEST

START_TEST(an_idle_body_breathes_and_shifts_over_still_feet)
{
    Walk walk = start(formatted("'idle_motion': %d", _i), "");
    const Pose first = *walk.pose;
    const Vec3 range = range_of_body(&walk, 0, 15);
    ck_assert_double_eq_tol(range.y, _i * 0.06, 1e-12 + _i * 0.01);
    ck_assert_double_eq_tol(range.x, _i * 0.14, 1e-12 + _i * 0.01);
    ck_assert_int_eq(walk.pose->state, WALK_IDLE);
    ck_assert_double_eq(vec_distance(walk.pose->legs[0].foot, first.legs[0].foot), 0);
    ck_assert_int_eq(walk_finish(&walk).footsteps, 0);
}
END_TEST

START_TEST(an_idle_body_sets_off_without_a_jolt)
{
    Walk walk = walk_start(
        formatted("{'version': 2, 'simulation': {'duration': 9}, 'spider': {'idle_motion': 4},"
                  "'events': [{'time': %g, 'set': {'path': [[0, 40]]}}]}",
                  2 + 1.5 * _i));
    Vec3 before[2] = {walk.pose->position, walk.pose->position};
    while (walk_on(&walk)) {
        const Vec3 change = vec_along(vec_add(walk.pose->position, before[1]), before[0], -2);
        ck_assert_double_lt(vec_length(change) * 60 * 60, 20);
        before[1] = before[0];
        before[0] = walk.pose->position;
    }
    walk_finish(&walk);
}
END_TEST

START_TEST(a_wave_walks_until_it_has_settled)
{
    Walk walk = start("'pairs_of_legs': 2, 'gait': 'wave'", formatted("[0, %g]", 9 + 0.4 * _i));
    walk_until(&walk, 1);
    while (walk_on(&walk) && walk.pose->state != WALK_ARRIVED) {
        ck_assert_int_eq(walk.pose->state, WALK_WALKING);
    }
    ck_assert_int_eq(walk.pose->state, WALK_ARRIVED);
    ck_assert_double_lt(walk.pose->speed, 0.2);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_soft_foot_lifts_and_lands_from_rest)
{
    Walk walk = start(formatted("'step_softness': %d", _i), "[0, 20]");
    walk_until(&walk, 2);
    double peak = 0;
    double at_ends = 0;
    for (LegPose before = walk.pose->legs[0]; sim_time(walk.sim) < 4 && walk_on(&walk);
         before = walk.pose->legs[0]) {
        const double move = vec_distance(before.foot, walk.pose->legs[0].foot);
        peak = greater(peak, move);
        at_ends = before.planted != walk.pose->legs[0].planted ? greater(at_ends, move) : at_ends;
    }
    ck_assert_double_eq_tol(at_ends / peak, _i == 0 ? 0.4 : 0, 0.05);
    walk_finish(&walk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_body_bobs_and_sways_by_about_a_hundredth_of_the_reach, 0, 4);
    tcase_add_loop_test(tests, the_body_leans_into_a_start_and_back_in_a_stop, 0, 2);
    tcase_add_loop_test(tests, the_body_leans_into_a_turn, 0, 2);
    tcase_add_loop_test(tests, a_stop_takes_about_two_seconds_and_ends_with_tidy_feet, 0, 5);
    tcase_add_loop_test(tests, an_idle_body_breathes_and_shifts_over_still_feet, 0, 2);
    tcase_add_loop_test(tests, an_idle_body_sets_off_without_a_jolt, 0, 3);
    tcase_add_loop_test(tests, a_wave_walks_until_it_has_settled, 0, 4);
    tcase_add_loop_test(tests, a_soft_foot_lifts_and_lands_from_rest, 0, 2);
}
