/* The calls that control a simulation: when they act, what they wake, and what they refuse. */
#include "support/live.h"

#include "api/sim_handle.h"
#include "support/files.h"
#include "support/shell.h"

#include <string.h>

#define GROUND_AT(x, z) (&(Vec3){x, (double)NAN, z})

START_TEST(calls_walk_as_events_at_their_times_do)
{
    tarsus_sim *events = live_start(
        parsed("{'version': 2, 'simulation': {'duration': 4}, 'events': ["
               "{'time': 0.5, 'set': {'drive': {'velocity': [1, 2], 'turn': 20}}},"
               "{'time': 1, 'set': {'obstacles.0': {'type': 'box', 'center': [9, 0, 9]}}},"
               "{'time': 2, 'set': {'path': [[8, 8]]}},"
               "{'time': 3, 'set': {'spider.move_speed': 2}}]}",
               NULL));
    tarsus_sim *calls = live_start(parsed("{'version': 2, 'simulation': {'duration': 4}}", NULL));
    live_steps(calls, 30);
    for (int step = 30; step < 120; step++) {
        MUST(tarsus_sim_drive(calls, 1, 2, 20, &live_error));
        if (step == 60) {
            MUST(tarsus_sim_add_obstacle(calls, "{\"center\": [9, 0, 9]}", NULL, &live_error));
        }
        live_steps(calls, 1);
    }
    MUST(tarsus_sim_go_to(calls, GROUND_AT(8, 8), 1, &live_error));
    live_steps(calls, 60);
    MUST(tarsus_sim_set(calls, "spider.move_speed=2", &live_error));
    ck_assert_int_eq(live_finish(calls), live_finish(events));
    ck_assert_uint_eq(tarsus_sim_hash(calls), tarsus_sim_hash(events));

    scratch_enter();
    MUST(tarsus_sim_save(calls, "saved.json", &live_error));
    ck_assert_int_eq(scene_sim(loaded("saved.json", NULL))->call_count, 5); /* With a last wait. */
    tarsus_sim_free(calls);
    tarsus_sim_free(events);
}
END_TEST

START_TEST(a_call_wakes_a_simulation_that_has_arrived_or_is_blocked)
{
    tarsus_sim *sim = live_start(
        parsed("{'version': 2, 'path': [[0, 30]], 'obstacles': [{}, {'name': 'wall', 'center': "
               "[0, 5, 15], 'size': [200, 10, 1]}], 'spider': {'start': [0, 6]}}",
               NULL));
    live_finish(sim);
    ck_assert_int_eq(tarsus_sim_body(sim).state, TARSUS_STATE_BLOCKED);
    ck_assert_int_eq(tarsus_sim_find_obstacle(sim, "wall"), 1);
    MUST(tarsus_sim_remove_obstacle(sim, 1, &live_error));
    ck_assert_int_eq(tarsus_sim_find_obstacle(sim, "wall"), -1);
    live_finish(sim);
    ck_assert_int_eq(tarsus_sim_body(sim).state, TARSUS_STATE_ARRIVED);
    MUST(tarsus_sim_go_to(sim, GROUND_AT(20, 30), 1, &live_error));
    ck_assert(!tarsus_sim_finished(sim));
    live_finish(sim);
    ck_assert_double_gt(tarsus_sim_body(sim).position.x, 15);
    scratch_enter();
    assert_replays(sim, "saved.json");
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_spider_that_has_arrived_jumps_and_calls_wait_for_it_to_land)
{
    tarsus_sim *sim = live_start(parsed("{'version': 2, 'path': [[0, 5]]}", NULL));
    live_finish(sim);
    const double before = tarsus_sim_body(sim).position.z;
    MUST(tarsus_sim_jump(sim, 8, &live_error));
    while (tarsus_sim_body(sim).state != TARSUS_STATE_JUMPING) {
        ck_assert(!tarsus_sim_finished(sim));
        live_steps(sim, 1);
    }
    MUST(tarsus_sim_set(sim, "spider.pairs_of_legs=3", &live_error));
    MUST(tarsus_sim_drive(sim, 0, 0, 0, &live_error));
    while (tarsus_sim_body(sim).state == TARSUS_STATE_JUMPING) {
        ck_assert_int_eq(tarsus_sim_body(sim).leg_count, 8);
        live_steps(sim, 1);
    }
    live_steps(sim, 1);
    ck_assert_int_eq(tarsus_sim_body(sim).leg_count, 6);
    ck_assert_double_eq_tol(tarsus_sim_body(sim).position.z - before, 8, 2);
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_destroyed_obstacle_counts_as_a_change_and_loses_its_handle)
{
    tarsus_sim *sim = live_start(
        parsed("{'version': 2, 'path': [[0, 30]], 'spider': {'when_blocked': 'destroy'}}", NULL));
    int wall = 0;
    MUST(tarsus_sim_add_obstacle(
        sim, requoted("{'center': [0, 5, 15], 'size': [40, 10, 1], 'breakable': true}"), &wall,
        &live_error));
    live_finish(sim);
    ck_assert_int_eq(tarsus_sim_body(sim).state, TARSUS_STATE_ARRIVED);
    ck_assert_int_eq(sim_obstacle_changes(sim->inner), 2);
    ck_assert_int_eq(tarsus_sim_remove_obstacle(sim, wall, NULL), TARSUS_ERROR_ARGUMENT);
    scratch_enter();
    assert_replays(sim, "saved.json");
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_call_lifts_only_the_default_duration)
{
    const bool is_given = _i == 1;
    tarsus_sim *sim = live_start(parsed("{'simulation': {'rate': 1}}",
                                        is_given ? SETTINGS("simulation.duration=120") : NULL));
    ck_assert_int_eq(live_finish(sim), 120);
    ck_assert_int_ne(tarsus_sim_set(sim, "seed=1", NULL), TARSUS_OK);
    ck_assert(tarsus_sim_finished(sim));
    MUST(tarsus_sim_drive(sim, 0, 0, 0, &live_error));
    live_steps(sim, 5);
    ck_assert_int_eq(tarsus_sim_body(sim).step, is_given ? 120 : 125);
    ck_assert(tarsus_sim_finished(sim) == is_given);
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_setting_outlasts_the_scenes_later_events)
{
    tarsus_sim *sim =
        live_start(parsed("{'events': [{'time': 0.1, 'set': {'spider.step_gap': 1.1}},"
                          "{'time': 1, 'set': {'spider.turn_speed': 77}}]}",
                          NULL));
    live_steps(sim, 30);
    MUST(tarsus_sim_set(sim, "spider.pairs_of_legs=3", &live_error));
    ck_assert_int_eq(tarsus_sim_body(sim).leg_count, 8);
    live_steps(sim, 60);
    const SpiderDef *spider = sim_spider(sim->inner);
    ck_assert(spider->step_gap == 1.1 && spider->pairs_of_legs == 3 && spider->turn_speed == 77);
    tarsus_sim_free(sim);
}
END_TEST

static const char *const bad_settings[][2] = {
    {"", "must be KEY=VALUE"},
    {"spider.move_sped=2", "did you mean move_speed?"},
    {"spider.move_speed=-1", "must be a number"},
    {"simulation.rate=30", "cannot change during a run"},
    {"spider={\"move_speed\": 1, \"bone_lengths\": [0.2, 0.2]}", "too short to stand"},
    {"spider.body_min_height=2.3", "a later event of the scene"},
    {"terrain.height={\"type\": \"power\", \"inputs\": [10, 39]}", "infinity"},
    {"terrain.height={\"type\": \"image\", \"file\": \"x.png\"}", "that the scene has read"},
    {"obstacles.0.size=[900, 900, 900]", "nowhere near for the spider to stand"},
    {"obstacles.door.size=[1, 1, 1]", "no such obstacle"},
    {"obstacles.1={\"type\": \"mesh\", \"file\": \"scenes/ruins.obj\"}", "that the scene has read"},
};

static void make_bad_calls(tarsus_sim *sim)
{
    const double nan = (double)NAN;
    const Vec3 zero = {0, 0, 0};
    int handle = 0;
    const Status statuses[] = {
        tarsus_sim_drive(sim, nan, 0, 0, NULL),
        tarsus_sim_drive(sim, 0, HUGE_VAL, 0, NULL),
        tarsus_sim_drive(sim, 0, 0, 1e9, NULL),
        tarsus_sim_go_to(sim, NULL, 1, NULL),
        tarsus_sim_go_to(sim, &zero, -1, NULL),
        tarsus_sim_go_to(sim, (Vec3[]){zero, {nan, 0, 0}}, 2, NULL),
        tarsus_sim_go_to(sim, &(Vec3){0, HUGE_VAL, 0}, 1, NULL),
        tarsus_sim_jump(sim, 0, NULL),
        tarsus_sim_jump(sim, nan, NULL),
        tarsus_sim_set(sim, NULL, NULL),
        tarsus_sim_add_obstacle(sim, NULL, &handle, NULL),
        tarsus_sim_move_obstacle(sim, 0, zero, (Vec3){0, nan, 0}, NULL),
        tarsus_sim_move_obstacle(sim, 1, zero, zero, NULL),
        tarsus_sim_remove_obstacle(sim, -1, NULL),
        tarsus_sim_save(sim, NULL, NULL),
        tarsus_sim_save(sim, "", NULL),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        ck_assert_msg(statuses[i] == TARSUS_ERROR_ARGUMENT, "call %zu", i);
    }
    ck_assert_int_eq(handle, -1);
    ck_assert_int_eq(tarsus_sim_go_to(sim, GROUND_AT(101, 0), 1, NULL), TARSUS_ERROR_INPUT);
    ck_assert_int_eq(tarsus_sim_add_obstacle(sim, "null", NULL, NULL), TARSUS_ERROR_INPUT);
    for (size_t i = 0; i < COUNT_OF(bad_settings); i++) {
        ck_assert_msg(tarsus_sim_set(sim, bad_settings[i][0], &live_error) == TARSUS_ERROR_INPUT,
                      "%s", bad_settings[i][0]);
        EXPECT_IN(live_error.message, bad_settings[i][1]);
    }
}

START_TEST(a_bad_argument_leaves_the_simulation_as_it_was)
{
    const Scene *scene =
        parsed("{'version': 2, 'path': [[0, 20]], 'obstacles': [{'center': [20, 0, 0]}], 'events': "
               "[{'time': 2, 'set': {'spider.body_default_height': 2.2}}]}",
               NULL);
    tarsus_sim *sims[] = {live_start(scene), live_start(scene)};
    for (int i = 0; i < 2; i++) {
        live_steps(sims[i], 50);
        if (i == 1) {
            make_bad_calls(sims[i]);
        }
        MUST(tarsus_sim_set(sims[i], "spider.turn_speed=80", &live_error));
    }
    scratch_enter();
    for (int i = 0; i < 2; i++) {
        live_finish(sims[i]);
        MUST(tarsus_sim_save(sims[i], i == 0 ? "plain.json" : "pestered.json", &live_error));
        tarsus_sim_free(sims[i]);
    }
    expect_same("plain.json", "pestered.json");
}
END_TEST

START_TEST(a_null_simulation_is_a_bad_argument)
{
    const Vec3 zero = {0, 0, 0};
    const tarsus_angle *angles = NULL;
    const tarsus_bone *bones = NULL;
    int count = 0;
    const Status statuses[] = {tarsus_sim_drive(NULL, 0, 0, 0, NULL),
                               tarsus_sim_go_to(NULL, &zero, 1, NULL),
                               tarsus_sim_set(NULL, "path=[]", NULL),
                               tarsus_sim_jump(NULL, 1, NULL),
                               tarsus_sim_add_obstacle(NULL, "{}", NULL, NULL),
                               tarsus_sim_move_obstacle(NULL, 0, zero, zero, NULL),
                               tarsus_sim_remove_obstacle(NULL, 0, NULL),
                               tarsus_sim_save(NULL, "a.json", NULL),
                               tarsus_sim_angles(NULL, &angles, &count, NULL),
                               tarsus_sim_bones(NULL, &bones, &count, NULL)};
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        ck_assert_int_eq(statuses[i], TARSUS_ERROR_ARGUMENT);
    }
    ck_assert(tarsus_sim_find_obstacle(NULL, "a") == -1 && tarsus_sim_event_count(NULL) == 0);
    ck_assert_str_eq(tarsus_sim_event(NULL, 0).name, "");
    tarsus_sim_forget_calls(NULL);
}
END_TEST

START_TEST(a_target_on_a_planet_is_a_latitude_and_a_longitude)
{
    const char *planet = "{'version': 2, 'terrain': {'shape': 'planet', 'radius': 30}}";
    tarsus_sim *given = live_start(parsed(planet, SETTINGS("spider.heading=0", "path=[[20, 25]]")));
    tarsus_sim *called = live_start(parsed(planet, SETTINGS("spider.heading=0")));
    ck_assert_int_eq(tarsus_sim_go_to(called, GROUND_AT(91, 0), 1, NULL), TARSUS_ERROR_INPUT);
    MUST(tarsus_sim_go_to(called, GROUND_AT(20, 25), 1, &live_error));
    live_finish(given);
    live_finish(called);
    ck_assert_double_lt(
        vec_distance(tarsus_sim_body(given).position, tarsus_sim_body(called).position), 0.1);
    tarsus_sim_free(given);
    tarsus_sim_free(called);
}
END_TEST

/* Each kind of scene takes in a stream of commands in its own way. */
static const char *const stream_scenes[] = {"'version': 1", "'version': 2",
                                            "'version': 2, 'simulation': {'realtime': true}"};

START_TEST(it_arrives_at_a_target_that_is_given_at_every_step)
{
    tarsus_sim *sim = live_start(parsed(formatted("{%s}", stream_scenes[_i]), NULL));
    int arrivals = 0;
    for (int step = 0; step < 600; step++) {
        MUST(tarsus_sim_go_to(sim, GROUND_AT(3, 12), 1, &live_error));
        live_steps(sim, 1);
        for (int i = 0; i < tarsus_sim_event_count(sim); i++) {
            arrivals += strcmp(tarsus_sim_event(sim, i).name, "arrived") == 0;
        }
    }
    ck_assert_int_eq(arrivals, 1);
    ck_assert_int_eq(tarsus_sim_body(sim).state, TARSUS_STATE_ARRIVED);
    scratch_enter();
    assert_replays(sim, "saved.json");
    tarsus_sim_free(sim);
}
END_TEST

/* A new search would go round the other end of the wall. */
START_TEST(a_target_that_shifts_at_every_step_keeps_its_detour)
{
    tarsus_sim *sim =
        live_start(parsed("{'version': 2, 'spider': {'when_blocked': ['detour']}, "
                          "'obstacles': [{'center': [0, 4, 15], 'size': [20, 8, 1]}]}",
                          NULL));
    double least_x = 0;
    for (int step = 0; step < 1300; step++) {
        const double x = step < 3 ? -3 : 3 + step / 1000.0;
        MUST(tarsus_sim_go_to(sim, GROUND_AT(x, 35), 1, &live_error));
        live_steps(sim, 1);
        least_x = fmin(least_x, tarsus_sim_body(sim).position.x);
    }
    ck_assert_double_lt(least_x, -10);
    ck_assert_double_gt(tarsus_sim_body(sim).position.z, 30);
    tarsus_sim_free(sim);
}
END_TEST

/* The route ahead leads to neither the origin nor a waypoint that has been passed. */
START_TEST(it_turns_back_at_once_for_a_target_behind_it)
{
    static const char *const paths[] = {"[[0, 90]]", "[[0, 0], [0, 90]]"};
    tarsus_sim *sim =
        live_start(parsed(formatted("{'version': 2, 'simulation': {'realtime': true}, 'path': %s, "
                                    "'spider': {'start': [0, -10], 'when_blocked': ['detour']}}",
                                    paths[_i]),
                          NULL));
    live_steps(sim, 420);
    const double before = tarsus_sim_body(sim).position.z;
    MUST(tarsus_sim_go_to(sim, GROUND_AT(0, 0), 1, &live_error));
    live_steps(sim, 300);
    ck_assert_double_lt(tarsus_sim_body(sim).position.z, before);
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_gentle_command_is_met_as_quickly_as_any)
{
    tarsus_sim *sim = live_start(parsed("{'version': 1}", NULL)); /* Its body does not sway. */
    static const double speeds[] = {0.1, 0.2, 0.1, 0};
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        MUST(tarsus_sim_drive(sim, 0, speeds[i], 0, &live_error));
        live_steps(sim, 8);
        ck_assert_double_eq_tol(tarsus_sim_body(sim).speed, speeds[i], 0.02);
    }
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(it_jumps_while_the_stick_keeps_moving)
{
    const double speed = _i == 0 ? 0.1 : 3;
    tarsus_sim *sim = live_start(parsed("{'version': 2}", NULL));
    for (int step = 0; tarsus_sim_body(sim).state != TARSUS_STATE_JUMPING; step++) {
        ck_assert_int_lt(step, 150);
        MUST(tarsus_sim_drive(sim, 0, speed + step / 1000.0, step % 5, &live_error));
        if (step == 60) {
            MUST(tarsus_sim_jump(sim, 6, &live_error));
        }
        live_steps(sim, 1);
    }
    tarsus_sim_free(sim);
}
END_TEST

static bool has_refused_jump(const tarsus_sim *sim)
{
    bool found = false;
    for (int i = 0; i < tarsus_sim_event_count(sim); i++) {
        found |= strcmp(tarsus_sim_event(sim, i).detail, "no safe jump ahead") == 0;
    }
    return found;
}

START_TEST(a_jump_that_is_ordered_on_the_way_up_a_wall_is_refused)
{
    tarsus_sim *sim =
        live_start(parsed("{'version': 2, 'spider': {'when_blocked': ['climb']}, "
                          "'obstacles': [{'center': [0, 9, 9], 'size': [40, 18, 4]}]}",
                          NULL));
    const int order = 100 + 15 * _i;
    for (int step = 0; !has_refused_jump(sim); step++) {
        ck_assert_int_lt(step, order + 120);
        MUST(tarsus_sim_drive(sim, 0, 3 + step / 1000.0, 0, &live_error));
        if (step == order) {
            MUST(tarsus_sim_jump(sim, 6, &live_error));
        }
        live_steps(sim, 1);
    }
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_foot_that_stays_in_the_air_does_not_hold_up_a_jump_for_ever)
{
    tarsus_sim *sim = live_start(parsed("{'version': 2, 'path': [[0, 50]]}", NULL));
    live_steps(sim, 60);
    MUST(tarsus_sim_set(sim, "spider.leg_speed=0.3", &live_error));
    live_steps(sim, 18);
    MUST(tarsus_sim_jump(sim, 6, &live_error));
    for (int step = 0; !has_refused_jump(sim); step++) {
        ck_assert_int_lt(step, 300);
        live_steps(sim, 1);
    }
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(it_can_be_driven_back_from_where_a_path_has_left_it_at_an_edge)
{
    tarsus_sim *sim = live_start(parsed(
        formatted("{'version': 2, 'terrain': {'size': 40}, 'spider': {'stop_distance': 0.1}, "
                  "'path': [[%g, %d]]}",
                  18.6 + 0.2 * (_i % 4), 6 * (_i / 4)),
        NULL));
    live_finish(sim);
    const double before = tarsus_sim_body(sim).position.x;
    MUST(tarsus_sim_drive(sim, 0, -2, 0, &live_error));
    live_steps(sim, 120);
    ck_assert_double_lt(tarsus_sim_body(sim).position.x, before - 2);
    tarsus_sim_free(sim);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_can_be_driven_back_from_where_a_path_has_left_it_at_an_edge, 0,
                        8);
    tcase_add_loop_test(tests, a_jump_that_is_ordered_on_the_way_up_a_wall_is_refused, 0, 4);
    tcase_add_test(tests, a_foot_that_stays_in_the_air_does_not_hold_up_a_jump_for_ever);
    tcase_add_test(tests, a_gentle_command_is_met_as_quickly_as_any);
    tcase_add_loop_test(tests, it_jumps_while_the_stick_keeps_moving, 0, 2);
    tcase_add_loop_test(tests, it_arrives_at_a_target_that_is_given_at_every_step, 0, 3);
    tcase_add_test(tests, a_target_that_shifts_at_every_step_keeps_its_detour);
    tcase_add_loop_test(tests, it_turns_back_at_once_for_a_target_behind_it, 0, 2);
    tcase_add_test(tests, calls_walk_as_events_at_their_times_do);
    tcase_add_test(tests, a_call_wakes_a_simulation_that_has_arrived_or_is_blocked);
    tcase_add_test(tests, a_spider_that_has_arrived_jumps_and_calls_wait_for_it_to_land);
    tcase_add_test(tests, a_destroyed_obstacle_counts_as_a_change_and_loses_its_handle);
    tcase_add_loop_test(tests, a_call_lifts_only_the_default_duration, 0, 2);
    tcase_add_test(tests, a_setting_outlasts_the_scenes_later_events);
    tcase_add_test(tests, a_bad_argument_leaves_the_simulation_as_it_was);
    tcase_add_test(tests, a_null_simulation_is_a_bad_argument);
    tcase_add_test(tests, a_target_on_a_planet_is_a_latitude_and_a_longitude);
}
