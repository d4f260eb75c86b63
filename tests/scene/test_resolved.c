/* Tests that a resolved scene loads as exactly the scene that it was written from. */
#include "support/loading.h"

#include "base/random.h"

#include <stdlib.h>

/* In each, # stands for a number from 1 to 2 with all its digits. */
static const char *const changes[] = {
    "'spider.body_width': #",
    "'spider': {'body_length': #, 'step_gap': #}",
    "'spider.body_box.0': #",
    "'spider.body_width': #, 'spider.body_box.1': #",
    "'spider.body_box.2': #, 'spider.body_width': #",
    "'spider.bone_lengths': [#, #, #, #]",
    "'spider.bone_lengths.1': #, 'spider.when_blocked': ['jump', 'detour']",
    "'path': [[#, #, -#]]",
    "'path.0.1': #e-300",
    "'terrain.height': #",
    "'terrain.height': 'a', 'terrain.height_scale': -#",
    "'terrain.height': {'type': 'layered', 'center': [#, #]}",
    "'terrain.nodes.a.type': 'layered', 'terrain.nodes.a.roughness': #",
    "'terrain.nodes.a.type': 'const'",
    "'terrain': {'nodes': {'b': 'a', 'B': #}}",
    "",
};

static const char *with_numbers(const char *text, Random *random)
{
    for (const char *at = strchr(text, '#'); at != NULL; at = strchr(text, '#')) {
        text =
            formatted("%.*s%.17g%s", (int)(at - text), text, random_between(random, 1, 2), at + 1);
    }
    return text;
}

START_TEST(random_scenes_with_events_resolve_exactly)
{
    Random random = {.seed = (uint64_t)_i};
    const char *events = "";
    for (int i = 0; i < 8; i++) {
        const int time = random_int(&random, 0, 4);
        const int change = random_int(&random, 0, COUNT_OF(changes) - 1);
        events = formatted("%s{'time': %d, 'set': {%s}},", events, time, changes[change]);
    }
    const char *text = formatted(
        "{'name': 'a\\'\\\\\\n,[{', 'simulation': {'rate': #e2}, 'seed': %u, 'path': [[#, #]],"
        "'spider': {'start': [-0.0, #, #], 'heading': %s, 'leg_speed': #},"
        "'terrain': {'size': [#e2, #e2], 'nodes': {'a': {'type': 'layered', 'strength': #}}},"
        "'obstacles': [{'rotation': [#, #, #], 'name': '}]:'}, {'type': 'cylinder', 'radius': #,"
        "'motion': {'to': [#, #, #], 'period': #}}],"
        "'events': [%s]}",
        (uint32_t)random_bits(&random), _i % 2 == 0 ? "null" : "#", events);
    assert_resolves_to_itself(parsed(with_numbers(text, &random), NULL));
}
END_TEST

/* A scene with a random typo is either refused with a position, or resolves to itself. */
START_TEST(damaged_scenes_are_refused_or_valid)
{
    static const char typos[] = "{}[],:\"\\/*.-e019 \n\0\xe9\xff";
    const char *sound = resolved(parsed(
        "{'obstacles': [{}], 'path': [[1, 2]], 'expect': {'time': {'max': 1}}, 'events': [{'time':"
        "1, 'set': {'terrain.height': {'type': 'layered'}, 'spider.body_width': 1}}]}",
        NULL));
    const int length = (int)strlen(sound);
    Random random = {.seed = (uint64_t)_i};
    int refusals = 0;
    for (int round = 0; round < 500; round++) {
        char *text = until_exit(strdup(sound));
        text[random_int(&random, 0, length - 1)] = typos[random_int(&random, 0, sizeof typos - 2)];
        Scene *scene = NULL;
        Error error;
        const Status status = scene_parse(text, (size_t)length, NULL, 0, &scene, &error);
        if (status == TARSUS_OK) {
            assert_resolves_to_itself(scene);
            scene_free(scene);
        } else {
            ck_assert_int_eq(status, TARSUS_ERROR_INPUT);
            assert_starts_with(error.message, "<text>:");
            ck_assert_int_ge(strtol(error.message + strlen("<text>:"), NULL, 10), 1);
            refusals++;
        }
    }
    ck_assert(refusals > 0 && refusals < 500);
}
END_TEST

START_TEST(short_things_share_a_line_and_long_ones_do_not)
{
    const char *text = resolved(parsed("{'obstacles': [{}, {'type': 'sphere'}]}", NULL));
    ck_assert_ptr_nonnull(strstr(text,
                                 requoted("\n  'obstacles': [\n"
                                          "    {'type': 'box', 'center': [0, 0, 0], 'size': [1, 1, "
                                          "1], 'rotation': [0, 0, 0], 'ground': true},\n"
                                          "    {'type': 'sphere', 'center': [0, 0, 0], 'radius': "
                                          "0.5, 'rotation': [0, 0, 0], 'ground': true}\n"
                                          "  ],\n  'spider': {\n    'start': [0, 0],\n")));
    ck_assert_ptr_nonnull(strstr(text, "\"body_box\": [1.65, 1, 2.88],\n"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_scenes_with_events_resolve_exactly, 0, 40);
    tcase_add_loop_test(tests, damaged_scenes_are_refused_or_valid, 0, 4);
    tcase_add_test(tests, short_things_share_a_line_and_long_ones_do_not);
}
