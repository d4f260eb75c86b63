/* Planning that is spread over ticks. Its cost is a matter for `make bench`. */
#include "base/buffer.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

/* A trap that takes a search of many ticks to see round. */
#define DEAD_END                                                                                   \
    "'terrain': {'size': 160, 'resolution': 9}, 'obstacles': ["                                    \
    "{'center': [0, 4, 30], 'size': [50, 8, 1]}, {'center': [-25, 4, 20], 'size': [1, 8, 20]}, "   \
    "{'center': [25, 4, 20], 'size': [1, 8, 20]}]"

static const char *in_dead_end(int rate, const char *more)
{
    return formatted(
        "{'version': 2, 'simulation': {'realtime': true, 'rate': %d, 'duration': 70}, " DEAD_END
        ", 'spider': {'when_blocked': ['detour']}, %s}",
        rate, more);
}

START_TEST(it_walks_on_while_it_plans)
{
    const char *scene = in_dead_end(60, "'path': [[0, 50]]");
    assert_clean(referee(scene), OUTCOME_ARRIVED);
    Walk walk = walk_start(scene);
    walk_until(&walk, 1);
    ck_assert_int_eq(walk.pose->state, WALK_WALKING);
    ck_assert_double_gt(walk.pose->position.z, 2);
    walk_finish(&walk);
}
END_TEST

START_TEST(the_walk_is_the_same_at_any_rate)
{
    Walk slow = walk_start(in_dead_end(20, "'path': [[0, 50]]"));
    Walk fast = walk_start(in_dead_end(120, "'path': [[0, 50]]"));
    for (int second = 1; second < 20; second++) {
        walk_until(&slow, second);
        walk_until(&fast, second);
        ck_assert_double_lt(vec_distance(slow.pose->position, fast.pose->position), 1e-9);
    }
    walk_finish(&slow);
    walk_finish(&fast);
}
END_TEST

/* A search that began again with each of these would never end. */
START_TEST(a_stream_of_commands_does_not_restart_a_search)
{
    Buffer events = {0};
    for (int tick = 0; tick < 55 * 60; tick++) {
        const double time = tick / 60.0;
        buffer_add(&events, "%s{'time': %.4f, 'set': ", tick > 0 ? "," : "", time);
        if (_i == 0) {
            buffer_add(&events, "{'path': [[%.3f, 50]]}}", 3 * sin(time));
        } else {
            buffer_add(&events, "{'spider.move_speed': %.3f}}", 3 + sin(time) / 4);
        }
    }
    const Ruling ruling = referee(
        in_dead_end(60, formatted("'path': [[0, 50]], 'events': [%s]", buffer_text(&events))));
    buffer_free(&events);
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_lt(ruling.summary.time, 60);
    ck_assert_double_lt(hypot(ruling.end.x, ruling.end.z - 50), 7);
}
END_TEST

START_TEST(it_chases_a_target_round_a_wall)
{
    assert_clean(referee(in_dead_end(60, "'path': [[-10, 50], [10, 50]], 'target_speed': 0.6")),
                 OUTCOME_ARRIVED);
}
END_TEST

START_TEST(a_new_goal_drops_the_search_for_the_old_one)
{
    static const char *const goals[] = {"'path': [[0, -20]]", "'drive': {'velocity': [0, -3]}"};
    Walk walk = walk_start(in_dead_end(
        60, formatted("'path': [[0, 50]], 'events': [{'time': 0.3, 'set': {%s}}]", goals[_i])));
    walk_until(&walk, 4);
    ck_assert_double_lt(walk.pose->position.z, -3);
    walk_finish(&walk);
}
END_TEST

/* The sanitizers would report what the search had not freed. */
START_TEST(a_simulation_can_be_freed_in_mid_search)
{
    Walk walk = walk_start(in_dead_end(60, "'path': [[0, 50]]"));
    walk_until(&walk, 0.3);
    ck_assert_int_eq(walk.pose->state, WALK_WALKING);
    walk_free(&walk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_walks_on_while_it_plans);
    tcase_add_test(tests, the_walk_is_the_same_at_any_rate);
    tcase_add_loop_test(tests, a_stream_of_commands_does_not_restart_a_search, 0, 2);
    tcase_add_test(tests, it_chases_a_target_round_a_wall);
    tcase_add_loop_test(tests, a_new_goal_drops_the_search_for_the_old_one, 0, 2);
    tcase_add_test(tests, a_simulation_can_be_freed_in_mid_search);
}
