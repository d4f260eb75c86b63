/* A simulation saves the calls made on it as a scene, and that scene replays the run. */
#include "support/live.h"

#include "base/buffer.h"
#include "base/random.h"
#include "support/shell.h"

#define EVENTS                                                                                     \
    "'events': [{'time': 0, 'set': {'spider.turn_speed': 100}},"                                   \
    "{'time': 0.5, 'set': {'spider.body_width': 0.8, 'obstacles.crate.center.0': 9}},"             \
    "{'time': 1.01, 'set': {'path': [[3, 9]], 'obstacles.post': {'type': 'sphere'}}},"             \
    "{'time': 2, 'set': {'spider.bone_lengths.1': 1.9, 'obstacles.post': null}}]"

#define CRATE "'obstacles': [{'name': 'crate', 'center': [6, 0, 6], 'size': [2, 2, 2]}]"
#define HILLS "'terrain': {'resolution': 33, 'height': {'type': 'fbm', 'frequency': 4}}"

static const char *const scenes[] = {
    "{'version': 2, " CRATE ", " EVENTS ", " HILLS "}",
    "{" CRATE ", " EVENTS ", 'path': [[0, 4]], 'simulation': {'rate': 25}}",
    "{'version': 2, 'spider': {'scale': 1.3}, 'simulation': {'rate': 144}, " CRATE ", " EVENTS "}",
    "{'version': 2, 'wander': {'radius': 9}, 'simulation': {'rate': 47.3, 'realtime': true}}",
    "{'version': 2, 'terrain': {'shape': 'planet', 'radius': 40, 'levels': 2}, 'target_speed': 3}",
};

static const char *const settings[] = {"spider.move_speed=5.5",
                                       "spider.body_length=1.1",
                                       "spider.pairs_of_legs=3",
                                       "spider.step_gap=1.2",
                                       "spider.bone_lengths.0=2.1",
                                       "drive.turn=-40",
                                       "wander.radius=7",
                                       "terrain.height_scale=1.25",
                                       "obstacles.0.size=[1, 3, 1]",
                                       "obstacles=[]",
                                       "path.0=[4, 4]",
                                       "spider.body_default_height=99",
                                       "spider.when_blocked=jump"};

static Vec3 random_point(Random *random)
{
    const double x = random_between(random, -12, 12);
    const double y = random_between(random, 0, 1);
    return vec(x, y, random_between(random, -12, 12));
}

static Status make_random_call(tarsus_sim *sim, Random *random)
{
    const Vec3 a = random_point(random);
    const Vec3 b = random_point(random);
    const int handle = random_int(random, 0, 3);
    switch (random_int(random, 0, 11)) {
    case 0:
    case 1:
        return tarsus_sim_go_to(sim, (Vec3[]){{a.x, (double)NAN, a.z}, b}, handle % 3, NULL);
    case 2:
    case 3:
        return tarsus_sim_set(sim, settings[random_int(random, 0, COUNT_OF(settings) - 1)], NULL);
    case 4:
        return tarsus_sim_jump(sim, 4 + a.y, NULL);
    case 5:
        return tarsus_sim_add_obstacle(sim, formatted("{\"center\": [%.17g, 0, %.17g]}", a.x, a.z),
                                       NULL, NULL);
    case 6:
        return tarsus_sim_move_obstacle(sim, handle, a, b, NULL);
    case 7:
        return tarsus_sim_remove_obstacle(sim, handle, NULL);
    case 8:
        return tarsus_sim_drive(sim, -0.0, 2, 0, NULL);
    default:
        return tarsus_sim_drive(sim, a.x / 6, a.z / 3, b.x * 5, NULL);
    }
}

static void play_at_random(tarsus_sim *sim, Random *random)
{
    int accepted = 0;
    for (int i = 0; i < 40; i++) {
        accepted += make_random_call(sim, random) == TARSUS_OK;
        live_steps(sim, random_int(random, 0, 3) * random_int(random, 0, 9));
    }
    ck_assert_int_gt(accepted, 20);
}

START_TEST(random_calls_replay)
{
    scratch_enter();
    Random random = {.seed = (uint64_t)_i};
    tarsus_sim *sim = live_start(parsed(scenes[_i % (int)COUNT_OF(scenes)], NULL));
    play_at_random(sim, &random);
    assert_replays(sim, "saved/first.json");
    tarsus_sim_free(sim);

    /* Further calls go in among those on record. */
    sim = live_start(loaded("saved/first.json", NULL));
    play_at_random(sim, &random);
    assert_replays(sim, "second.json");
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(settings_replay_on_a_model_that_is_scaled)
{
    const char *path = formatted("%s/scenes/beetle.json", project_root());
    scratch_enter();
    tarsus_sim *sim =
        live_start(loaded(path,
                          SETTINGS("spider.scale=1.1",
                                   "events=[{'time': 0.7, 'set': {'spider.leg_radius': 0.03}}]")));
    live_steps(sim, 20);
    MUST(tarsus_sim_set(sim, "spider.foot_radius=0.02", &live_error));
    MUST(tarsus_sim_set(sim, "spider.gait=ripple", &live_error));
    live_steps(sim, 60);
    assert_replays(sim, "saved.json");
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_run_that_waited_for_a_later_event_replays_as_long)
{
    scratch_enter();
    tarsus_sim *sim = live_start(
        parsed("{'path': [[0, 1]], 'events': [{'time': 50, 'set': {'path': []}}]}", NULL));
    assert_replays(sim, "at_the_start.json");
    live_steps(sim, 200);
    ck_assert_int_eq(tarsus_sim_body(sim).state, TARSUS_STATE_ARRIVED);
    assert_replays(sim, "saved.json");
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(an_hour_of_calls_at_every_tick_loads)
{
    enum { TICKS = 216000 };
    Buffer text = {0};
    buffer_add(&text, "{\"calls\": [");
    for (int tick = 0; tick < TICKS; tick++) {
        buffer_add(&text,
                   "\"%d drive -1.2345678901234567 -2.3456789012345678 -34.567890123456789\",\n"
                   "\"%d go_to -12.345678901234567 ground -23.456789012345678\",\n",
                   tick, tick);
    }
    buffer_add(&text, "]}");
    const SimDef *def = scene_sim(decoded(text.text, text.length));
    buffer_free(&text);
    ck_assert_int_eq(def->call_count, TICKS + TICKS);
    ck_assert(def->calls[def->call_count - 2].drive.left == -1.2345678901234567);
    ck_assert_uint_le(sizeof(Call), 32);
}
END_TEST

static const char *const bad_rows[][2] = {
    {"'drive 1 2 3'", "calls.0: must be [TICK, {changes}], or a text"},
    {"'1.5 wait'", "calls.0: must be [TICK"},
    {"'1 fly'", "calls.0: must be [TICK"},
    {"[1, 2]", "calls.0: must be [TICK"},
    {"'1 drive 1 2'", "must be \"TICK drive LEFT FORWARD TURN\""},
    {"'1 jump 1 2'", "must be \"TICK jump DISTANCE\""},
    {"'1 remove -1'", "must be \"TICK remove OBSTACLE\""},
    {"'1 go_to 1 ground'", "must be \"TICK go_to X Y Z ...\""},
    {"'1 drive 0 nan 0'", "the speed forwards must be a number"},
    {"'1 go_to 500 ground 0'", "target 0: x 500, z 0 is off the map"},
    {"'2 wait', '1 wait'", "calls.1: its tick is before"},
    {"[1, {'seed': 2}]", "calls.0.seed: cannot change during a run"},
};

START_TEST(a_bad_row_is_told_why)
{
    const char *message = parse_error(formatted("{'calls': [%s]}", bad_rows[_i][0]), NULL);
    EXPECT_IN(message, bad_rows[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_calls_replay, 0, 15);
    tcase_add_test(tests, settings_replay_on_a_model_that_is_scaled);
    tcase_add_test(tests, a_run_that_waited_for_a_later_event_replays_as_long);
    tcase_add_test(tests, an_hour_of_calls_at_every_tick_loads);
    tcase_add_loop_test(tests, a_bad_row_is_told_why, 0, COUNT_OF(bad_rows));
}
