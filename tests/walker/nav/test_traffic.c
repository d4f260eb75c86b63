/* Obstacles that move and are too tall to step on. TRAFFIC=200 runs that many seeded scenes. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#include <stdlib.h>

START_TEST(it_waits_for_a_gap_in_what_crosses_its_way_or_goes_round)
{
    const int period = 8 + 4 * (_i / 2);
    const bool detours = _i % 2 == 1;
    const Ruling ruling =
        referee(formatted("{'path': [[0, 40]], 'spider': {'when_blocked': [%s]}, 'obstacles': ["
                          "{'center': [-15, 3, 20], 'size': [4, 6, 4], 'motion': {'to': [15, 3, "
                          "20], 'period': %d}}]}",
                          detours ? "'detour'" : "", period));
    assert_clean(ruling, detours || period > 12 ? OUTCOME_ARRIVED : OUTCOME_BLOCKED);
}
END_TEST

START_TEST(it_does_not_jump_into_the_way)
{
    const Ruling ruling = referee(
        formatted("{'path': [[0, 40]], 'spider': {'start': [0, %d], 'when_blocked': ['jump']}, "
                  "'obstacles': [{'center': "
                  "[-15, 3, 20], 'size': [4, 6, 4], 'motion': {'to': [15, 3, 20], 'period': 24}}]}",
                  10 - 2 * _i));
    assert_clean(ruling, OUTCOME_ARRIVED);
}
END_TEST

/* A block sweeps the way that the spider is to walk, and the place where it starts. */
static const char *head_on(const char *rest)
{
    return formatted("{%s, 'obstacles': [{'center': [0, 3, 25], 'size': [4, 16, 4], "
                     "'motion': {'to': [0, 3, -10], 'period': 24}}]}",
                     rest);
}

static int count_dodges(Walk *walk)
{
    int dodges = 0;
    while (walk_on(walk)) {
        dodges += walk_event_count(walk, EVENT_DODGE);
    }
    return dodges;
}

START_TEST(it_needs_no_ability_to_step_aside)
{
    const char *scene = head_on(
        formatted("'path': [[0, 45]], 'spider': {'pairs_of_legs': %d}, 'simulation': {'rate': %d}, "
                  "'terrain': {'height_scale': %d, 'height': {'type': 'fbm', 'frequency': 8}}",
                  2 + _i % 3, _i < 3 ? 60 : 100, _i % 2 * 2));
    const Ruling ruling = referee(scene);
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert(!(ruling.states & 1U << WALK_DETOURING));
    Walk walk = walk_start(scene);
    ck_assert_int_ge(count_dodges(&walk), 1);
    walk_finish(&walk);
}
END_TEST

START_TEST(with_a_detour_it_gets_past_what_comes_at_it)
{
    assert_clean(referee(head_on("'path': [[0, 45]], 'spider': {'when_blocked': ['detour']}")),
                 OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_steps_to_the_side_that_has_ground)
{
    const int side = _i == 0 ? 1 : -1;
    const Ruling ruling = referee(formatted(
        "{'path': [[0, 45]], 'simulation': {'duration': 12}, 'spider': {'start': [0, 20, 0]}, "
        "'obstacles': ["
        "{'center': [%d, 5, 20], 'size': [28, 10, 80]}, {'center': [0, 13, 25], 'size': [4, 6, 4], "
        "'motion': {'to': [0, 13, -10], 'period': 24}}]}",
        10 * side));
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_double_gt(ruling.end.x * side, 4);
}
END_TEST

START_TEST(it_keeps_its_way_if_it_will_be_gone_in_time)
{
    Walk walk = walk_start(head_on("'path': [[30, 0]]"));
    ck_assert_int_eq(count_dodges(&walk), 0);
    ck_assert_double_eq_tol(walk.pose->position.z, 0, 1e-9);
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
}
END_TEST

START_TEST(a_block_that_passes_by_leaves_the_body_at_its_height)
{
    const char *hills = formatted("'seed': %d, 'path': [[0, 45]], 'terrain': {'size': 120, "
                                  "'height_scale': 3, 'height': {'type': 'fbm', 'frequency': 5}}",
                                  _i);
    const Summary alone = referee(formatted("{%s}", hills)).summary;
    const Ruling ruling = referee(formatted("{%s, 'obstacles': [{'center': [12, 3, 45], 'size': "
                                            "[4, 8, 4], 'motion': {'to': [12, 3, -10], "
                                            "'period': 24}}]}",
                                            hills));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_eq_tol(ruling.summary.min_body_height, alone.min_body_height, 0.1);
    ck_assert_double_eq_tol(ruling.summary.max_body_height, alone.max_body_height, 0.1);
}
END_TEST

/* The block keeps to under twice the spider's speed, and begins well away from it. */
START_TEST(a_seeded_block_never_hits_it)
{
    Random random = {.seed = (uint64_t)_i};
    const Vec3 from = vec_add(vec(0, 0, 30), random_vec(&random, 14));
    const Vec3 to = vec_add(vec(0, 0, 4), random_vec(&random, 14));
    const Vec3 size = vec_add(vec(5, 5, 4), random_vec(&random, 2));
    const Vec3 waypoint = vec_add(vec(0, 0, 18), random_vec(&random, 10));
    const double period = vec_distance(from, to) * random_between(&random, 0.6, 1.2);
    Walk walk = walk_start(formatted(
        "{'simulation': {'duration': 40}, 'path': [[%g, %g], [0, 55]], 'obstacles': [{'center': "
        "[%g, 1.5, %g], 'size': "
        "[%g, %g, %g], 'motion': {'to': [%g, 1.5, %g], 'period': %g}}]}",
        waypoint.x, waypoint.z, from.x, from.z, size.x, size.y, size.z, to.x, to.z, period));
    const Summary summary = walk_finish(&walk);
    ck_assert_double_lt(summary.max_penetration, 1e-3);
    ck_assert_double_eq(summary.max_foot_slip, 0);
    ck_assert_int_eq(summary.teleports, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    const char *asked = getenv("TRAFFIC");
    tcase_add_loop_test(tests, it_waits_for_a_gap_in_what_crosses_its_way_or_goes_round, 0, 16);
    tcase_add_loop_test(tests, it_does_not_jump_into_the_way, 0, 6);
    tcase_add_loop_test(tests, it_needs_no_ability_to_step_aside, 0, 6);
    tcase_add_test(tests, with_a_detour_it_gets_past_what_comes_at_it);
    tcase_add_loop_test(tests, it_steps_to_the_side_that_has_ground, 0, 2);
    tcase_add_test(tests, it_keeps_its_way_if_it_will_be_gone_in_time);
    tcase_add_loop_test(tests, a_block_that_passes_by_leaves_the_body_at_its_height, 0, 4);
    tcase_add_loop_test(tests, a_seeded_block_never_hits_it, 0,
                        asked != NULL ? (int)strtol(asked, NULL, 10) : 24);
}
