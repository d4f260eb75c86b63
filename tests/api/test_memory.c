/* The memory that simulations and their calls take, and what happens when there is none. */
#include "support/live.h"

#include "base/buffer.h"
#include "base/thread.h"
#include "support/counting_allocator.h"

static const char *const examples[] = {"scenes/hills.json", "scenes/ruins.json",
                                       "scenes/beetle.json", "scenes/moon.json"};

/* A game's use: it steps, reads the bones and the angles, and makes a setting. */
static tarsus_sim *play(const Scene *scene)
{
    tarsus_sim *sim = live_start(scene);
    const tarsus_bone *bones = NULL;
    const tarsus_angle *angles = NULL;
    int count = 0;
    MUST(tarsus_sim_set(sim, "spider.turn_speed=99", &live_error));
    live_steps(sim, 200);
    MUST(tarsus_sim_bones(sim, &bones, &count, &live_error));
    MUST(tarsus_sim_angles(sim, &angles, &count, &live_error));
    return sim;
}

START_TEST(a_further_simulation_adds_at_most_256_kb)
{
    const Scene *scene = loaded(examples[_i], NULL);
    tarsus_sim *first = play(scene);
    const long before = bytes;
    tarsus_sim *second = play(scene);
    ck_assert_int_le(bytes - before, 256000);
    ck_assert_uint_eq(tarsus_sim_hash(first), tarsus_sim_hash(second));
    tarsus_sim_free(first);
    tarsus_sim_free(second);
}
END_TEST

START_TEST(nor_does_one_that_changes_a_level_of_many_obstacles)
{
    Buffer text = {0};
    buffer_add(&text, "{\"version\": 2, \"path\": [[0, 30]], \"obstacles\": [");
    for (int i = 0; i < 10000; i++) {
        buffer_add(&text, "{\"center\": [%d, -0.3, %d]},", 2 * (i % 100) - 99, 2 * (i / 100) - 99);
    }
    buffer_add(&text, "]}");
    const Scene *scene = decoded(text.text, text.length);
    buffer_free(&text);
    tarsus_sim *first = live_start(scene);
    const long before = bytes;
    tarsus_sim *second = play(scene);
    MUST(tarsus_sim_remove_obstacle(second, 7, &live_error));
    MUST(tarsus_sim_move_obstacle(second, 8, vec(9, 9, 9), vec(0, 0, 0), &live_error));
    MUST(tarsus_sim_add_obstacle(second, "{}", NULL, &live_error));
    live_steps(second, 2);
    ck_assert_int_le(bytes - before, 256000);
    tarsus_sim_free(first);
    tarsus_sim_free(second);
}
END_TEST

typedef struct {
    const Scene *scene;
    uint64_t hash;
} Player;

static void *play_alone(void *argument)
{
    Player *player = argument;
    tarsus_sim *sim = NULL;
    if (tarsus_sim_create(player->scene, 1, &sim, NULL) == TARSUS_OK
        && tarsus_sim_add_obstacle(sim, "{\"center\": [3, 0, 9]}", NULL, NULL) == TARSUS_OK) {
        for (int i = 0; i < 100; i++) {
            tarsus_sim_step(sim, NULL);
        }
        player->hash = tarsus_sim_hash(sim);
    }
    tarsus_sim_free(sim);
    return NULL;
}

START_TEST(threads_may_make_the_first_simulations_at_once)
{
    enum { THREADS = 4 };
    Player alone = {loaded(examples[_i], NULL), 0};
    play_alone(&alone);
    ck_assert_uint_ne(alone.hash, 0);
    const Scene *scene = loaded(examples[_i], NULL);
    Player players[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        players[i] = (Player){scene, 0};
        ck_assert(thread_start(&threads[i], play_alone, &players[i]));
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(players[i].hash, alone.hash);
    }
}
END_TEST

START_TEST(forgotten_calls_take_no_more_memory)
{
    tarsus_sim *sim = live_start(parsed("{'version': 2}", NULL));
    tarsus_sim_forget_calls(sim);
    long early = 0;
    for (int i = 0; i < 1500; i++) {
        early = i == 500 ? bytes : early;
        MUST(tarsus_sim_drive(sim, 0, 1, i % 7, &live_error));
        MUST(tarsus_sim_go_to(sim, &(Vec3){i % 9, 0, 20}, 1, &live_error));
        MUST(tarsus_sim_set(sim, "spider.move_speed=3", &live_error));
        live_steps(sim, 1);
    }
    ck_assert_int_le(bytes - early, 1000);
    tarsus_sim_free(sim);
}
END_TEST

enum { FALLIBLE_CALLS = 8 };

static Status make_call(tarsus_sim *sim, int which)
{
    const tarsus_bone *bones = NULL;
    const tarsus_angle *angles = NULL;
    int count = 0;
    const Vec3 point = {4, 0, 4};
    return which == 0 ? tarsus_sim_go_to(sim, &point, 1, NULL)
        : which == 1  ? tarsus_sim_set(sim, "spider.step_gap=1.2", NULL)
        : which == 2  ? tarsus_sim_set(sim, "terrain.nodes.a=0.25", NULL)
        : which == 3  ? tarsus_sim_add_obstacle(sim, "{\"center\": [3, 0, 0]}", NULL, NULL)
        : which == 4  ? tarsus_sim_move_obstacle(sim, 0, point, point, NULL)
        : which == 5  ? tarsus_sim_bones(sim, &bones, &count, NULL)
        : which == 6  ? tarsus_sim_angles(sim, &angles, &count, NULL)
                      : tarsus_sim_save(sim, "saved.json", NULL);
}

START_TEST(a_call_that_runs_out_of_memory_can_be_made_again)
{
    scratch_enter();
    const Scene *scene =
        parsed("{'version': 2, 'terrain': {'resolution': 9, 'nodes': {'a': 0}, 'height': 'a'},"
               "'events': [{'time': 0.5, 'set': {'spider.move_speed': 2}}]}",
               NULL);
    tarsus_sim *sims[] = {live_start(scene), live_start(scene)};
    for (int which = 0; which < FALLIBLE_CALLS; which++) {
        ck_assert_int_eq(make_call(sims[0], which), TARSUS_OK);
        Status status = TARSUS_ERROR_MEMORY;
        for (long fails = 1; status == TARSUS_ERROR_MEMORY; fails++) {
            until_failure = fails;
            status = make_call(sims[1], which);
            until_failure = 0;
        }
        ck_assert_msg(status == TARSUS_OK, "call %d gave %d", which, status);
        live_steps(sims[0], 10);
        live_steps(sims[1], 10);
    }
    ck_assert_uint_eq(tarsus_sim_hash(sims[0]), tarsus_sim_hash(sims[1]));
    assert_replays(sims[1], "saved.json");
    tarsus_sim_free(sims[0]);
    tarsus_sim_free(sims[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_further_simulation_adds_at_most_256_kb, 0, COUNT_OF(examples));
    tcase_add_loop_test(tests, threads_may_make_the_first_simulations_at_once, 0,
                        COUNT_OF(examples));
    tcase_add_test(tests, nor_does_one_that_changes_a_level_of_many_obstacles);
    tcase_add_test(tests, forgotten_calls_take_no_more_memory);
    tcase_add_test(tests, a_call_that_runs_out_of_memory_can_be_made_again);
}
