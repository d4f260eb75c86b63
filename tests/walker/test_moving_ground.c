/* Standing and walking on moving platforms, ferries and lifts. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

static const char *const ways[] = {"20, 5, 0", "0, 25, 0", "-8, 12, 15"};

START_TEST(a_standing_spider_goes_with_its_platform)
{
    const char *scene =
        formatted("{'simulation': {'duration': 16, 'rate': %d}, 'spider': {'start': [0, 9, 0]},"
                  "'obstacles': [{'center': [0, 5, 0], 'size': [10, 1, 10], 'motion': {'to': [%s], "
                  "'period': 8}}]}",
                  _i < 3 ? 60 : 100, ways[_i % 3]);
    Walk walk = walk_start(scene);
    walk_until(&walk, 4);
    ck_assert_double_lt(vec_distance(walk.pose->position,
                                     vec_add(walk.def->obstacles[0].motion.to, vec(0, 2.9, 0))),
                        0.01);
    ck_assert_int_eq(walk_finish(&walk).footsteps, 0);
    assert_clean(referee(scene), OUTCOME_IDLE);
}
END_TEST

START_TEST(it_walks_about_on_a_moving_platform)
{
    assert_clean(
        referee(formatted(
            "{'spider': {'start': [0, 9, -20], 'pairs_of_legs': %d}, 'path': [[4, 20]], "
            "'obstacles': ["
            "{'center': [0, 5, 0], 'size': [70, 1, 90], 'motion': {'to': [%s], 'period': 20}}]}",
            _i + 1, ways[_i % 3])),
        OUTCOME_ARRIVED);
}
END_TEST

START_TEST(it_crosses_a_slab_that_slides_or_bobs_on_the_ground)
{
    assert_clean(
        referee(formatted(
            "{'spider': {'start': [0, %d]}, 'path': [[0, 30]], 'obstacles': ["
            "{'center': [-2, 0, 12], 'size': [24, 1, 10], 'motion': {'to': [%s], 'period': 8}}]}",
            -_i, _i % 2 == 0 ? "3, 0, 12" : "-2, 0.45, 12")),
        OUTCOME_ARRIVED);
}
END_TEST

/* Such slabs once ran over the feet beside them, and kept the spider from arriving after. */
START_TEST(no_foot_is_run_over_by_a_slab_that_slides_across_the_way)
{
    Random random = {.seed = (uint64_t)_i};
    const double x = random_between(&random, -5, 0);
    const Vec3 size = vec_add(vec(9, 1.6, 7), random_vec(&random, 1));
    const Vec3 way = random_vec(&random, 6);
    Walk walk =
        walk_start(formatted("{'path': [[0, 30]], 'obstacles': [{'center': [%g, 0, 14], 'size': "
                             "[%g, %g, %g], 'motion': {'to': [%g, 0, %g], 'period': %d}}]}",
                             x, size.x, size.y, size.z, x + way.x, 14 + way.z, 6 + _i % 8));
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_double_lt(summary.time, 30);
    ck_assert_double_lt(summary.max_penetration, 0.02);
    ck_assert_double_eq(summary.max_foot_slip, 0);
}
END_TEST

START_TEST(it_waits_for_a_ferry_and_rides_it_across)
{
    const Ruling ruling =
        referee(formatted("{'spider': {'start': [0, %d]}, 'path': [[0, 62]], 'obstacles': ["
                          "{'center': [0, 5, -10], 'size': [20, 10, 40]}, {'center': [0, 5, 60], "
                          "'size': [20, 10, 20]},"
                          "{'center': [0, 9.5, 44], 'size': [10, 1, 12], 'motion': {'to': [0, 9.5, "
                          "16], 'period': 40}}]}",
                          -4 * _i));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_gt(ruling.summary.blocked_time, 10);
}
END_TEST

START_TEST(it_gives_up_on_a_platform_that_never_comes_near_enough)
{
    const Ruling ruling =
        referee("{'path': [[0, 62]], 'obstacles': [{'center': [0, 5, -10], 'size': [20, 10, 40]},"
                "{'center': [0, 9.5, 44], 'size': [10, 1, 12], 'motion': {'to': [0, 9.5, 22], "
                "'period': 10}}]}");
    assert_clean(ruling, OUTCOME_BLOCKED);
    ck_assert_double_eq_tol(ruling.summary.blocked_time, 12, 0.1);
}
END_TEST

START_TEST(it_takes_a_lift_and_never_waits_under_it)
{
    assert_clean(referee(formatted("{'spider': {'start': [0, %d]}, 'path': [[0, 10, 45]], "
                                   "'obstacles': [{'center': [0, 5, 41], 'size': [30, 10, 30]},"
                                   "{'center': [0, 0, 20], 'size': [12, 1, 12], 'motion': {'to': "
                                   "[0, 9.5, 20], 'period': 40}}]}",
                                   6 - 12 * _i)),
                 OUTCOME_ARRIVED);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_takes_a_lift_and_never_waits_under_it, 0, 6);
    tcase_add_loop_test(tests, a_standing_spider_goes_with_its_platform, 0, 6);
    tcase_add_loop_test(tests, it_walks_about_on_a_moving_platform, 0, 6);
    tcase_add_loop_test(tests, it_crosses_a_slab_that_slides_or_bobs_on_the_ground, 0, 12);
    tcase_add_loop_test(tests, no_foot_is_run_over_by_a_slab_that_slides_across_the_way, 0, 32);
    tcase_add_loop_test(tests, it_waits_for_a_ferry_and_rides_it_across, 0, 5);
    tcase_add_test(tests, it_gives_up_on_a_platform_that_never_comes_near_enough);
}
