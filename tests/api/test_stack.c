/* The deepest scenes that the limits allow fit the stack of our threads, and of a caller's. */
#define _GNU_SOURCE /* pthread_setattr_default_np */

#include "base/parallel.h"
#include "base/scalar.h"
#include "formats/json/json.h"
#include "scene/schema/draft.h"
#include "support/sanitizer.h"
#include "support/shell.h"
#include "support/suite.h"
#include "terrain/graph/graph.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <tarsus/tarsus.h>

/* Each named node holds `nested` nodes, one inside the next, and then names the next. */
static const struct {
    const char *type;
    int nested;
} chains[] = {{"abs", 1}, {"translate", 1}, {"translate", MAX_JSON_DEPTH - 4}};

/* As long a chain as a scene may have. The names that it leaves over are links of it too. */
static void write_deep_scene(int chain)
{
    shell_begin();
    FILE *file = fopen("deep.json", "w");
    ck_assert_ptr_nonnull(file);
    fputs("{\"terrain\": {\"resolution\": 33, \"height\": \"n1\", \"nodes\": {", file);
    int left = MAX_GRAPH_DEPTH - 1;
    for (int name = 1; name < MAX_NAMED_NODES; name++) {
        const int nested = clamp_int(left, 0, chains[chain].nested);
        left -= nested;
        fprintf(file, "\"n%d\": ", name);
        for (int i = 0; i < nested; i++) {
            fprintf(file, "{\"type\": \"%s\", \"input\": ", chains[chain].type);
        }
        fprintf(file, "\"n%d\"", name + 1);
        for (int i = 0; i < nested; i++) {
            fputc('}', file);
        }
        fputs(",\n", file);
    }
    fprintf(file, "\"n%d\": {\"type\": \"fbm\"}}}}", MAX_NAMED_NODES);
    ck_assert_int_eq(fclose(file), 0);
}

static void *walk_deep_scene(void *unused)
{
    tarsus_scene *scene = NULL;
    tarsus_sim *sim = NULL;
    tarsus_error error;
    const bool walked = tarsus_scene_load("deep.json", NULL, 0, &scene, &error) == TARSUS_OK
        && tarsus_sim_create(scene, 1, &sim, &error) == TARSUS_OK
        && tarsus_sim_step(sim, &error) == TARSUS_OK;
    ck_assert_msg(walked, "%s", error.message);
    tarsus_sim_free(sim);
    tarsus_scene_free(scene);
    return unused;
}

static void set_default_stack(size_t bytes)
{
    pthread_attr_t attributes;
    ck_assert_int_eq(pthread_attr_init(&attributes), 0);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, bytes), 0);
    ck_assert_int_eq(pthread_setattr_default_np(&attributes), 0);
    pthread_attr_destroy(&attributes);
}

/* The caller's thread waits, so that it cannot take both jobs. */
static void walk_on_worker(void *has_walked, size_t index, int worker)
{
    (void)index;
    if (worker > 0) {
        walk_deep_scene(NULL);
        atomic_store((atomic_bool *)has_walked, true);
    }
    while (!atomic_load((atomic_bool *)has_walked)) {
        sched_yield();
    }
}

START_TEST(a_worker_has_room_where_the_default_stack_is_as_small_as_musls)
{
    write_deep_scene(_i);
    set_default_stack(128 << 10);
    atomic_bool has_walked = false;
    parallel_for(2, 2, walk_on_worker, &has_walked);
    ck_assert(has_walked);
}
END_TEST

#ifndef WITH_SANITIZER
START_TEST(a_callers_thread_needs_no_more_than_1_mb)
{
    write_deep_scene(_i);
    set_default_stack(1 << 20);
    pthread_t caller;
    ck_assert_int_eq(pthread_create(&caller, NULL, walk_deep_scene, NULL), 0);
    ck_assert_int_eq(pthread_join(caller, NULL), 0);
}
END_TEST
#endif

START_TEST(every_thread_starts_in_one_place)
{
    shell_begin();
    ck_assert_str_eq(expect_exit(0, "cd \"$ROOT\" && grep -rl pthread_create src").out,
                     "src/base/thread.c\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_worker_has_room_where_the_default_stack_is_as_small_as_musls, 0,
                        COUNT_OF(chains));
#ifndef WITH_SANITIZER
    tcase_add_loop_test(tests, a_callers_thread_needs_no_more_than_1_mb, 0, COUNT_OF(chains));
#endif
    tcase_add_test(tests, every_thread_starts_in_one_place);
}
