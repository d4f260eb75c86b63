/* Scene versions: which file decides, what needs version 2, and defaults that follow the creature.
 */
#include "support/loading.h"
#include "support/shell.h"

#include <glob.h>

static const SpiderDef *spider_of(const char *keys)
{
    return &scene_sim(parsed(formatted("{'version': 2, 'spider': {%s}}", keys), NULL))->spider;
}

#define assert_near(value, wanted) ck_assert_double_eq_tol((value) / (wanted), 1, 1e-12)

START_TEST(the_versions_differ_only_in_their_keys)
{
    const SpiderDef *first = &scene_sim(parsed("{}", NULL))->spider;
    const SpiderDef *second = spider_of("");
    ck_assert(first->leg_radius == 0 && !first->line_of_sight);
    ck_assert(second->leg_radius == 0.1 && second->line_of_sight);
    assert_same_sim(scene_sim(parsed("{}", NULL)),
                    scene_sim(parsed("{'version': 2}",
                                     SETTINGS("spider.leg_radius=0", "spider.jump_style=flat",
                                              "spider.line_of_sight=false", "spider.gait=alternate",
                                              "spider.step_softness=0", "spider.tidy_feet=false",
                                              "spider.stop_time=0", "spider.body_bob=0",
                                              "spider.body_sway=0", "spider.body_lean=0"))));
}
END_TEST

static const struct {
    const char *keys;
    double size, gravity;
} creatures[] = {{"'scale': 0.003", 0.003, 9.8},
                 {"'scale': 2400, 'gravity': 9800", 2400, 9800},
                 {"'scale': 3, 'gravity': 9800", 3, 9800},
                 {"'gravity': 1.62", 1, 1.62},
                 {"'bone_lengths': [0.05, 0.08, 0.13]", 0.052, 9.8},
                 {"'bone_lengths': [1, 1], 'scale': 10", 4, 9.8}};

START_TEST(defaults_follow_the_size_and_the_tempo)
{
    const SpiderDef *spider = spider_of(creatures[_i].keys);
    const double k = creatures[_i].size;
    const double tempo = sqrt(k * 9.8 / creatures[_i].gravity);
    assert_near(spider_reach(spider), 5 * k);
    assert_near(spider->body_width, 0.75 * k);
    assert_near(spider->body_box.x, 1.65 * k);
    assert_near(spider->body_box.y, k);
    assert_near(spider->pole_delta.z, -0.3 * k);
    assert_near(spider->leg_radius, 0.1 * k);
    assert_near(spider->stop_distance, 3.5 * k);
    assert_near(spider->move_speed, 3 * k / tempo);
    assert_near(spider->turn_speed, 120 / tempo);
    assert_near(spider->acceleration, 10 * k / square(tempo));
    assert_near(spider->max_acceleration, 20 * creatures[_i].gravity / 9.8);
    assert_near(spider->tempo, tempo);
    ck_assert(spider->max_slope == 65 && spider->zigzag == 0.4 && spider->foot_radius == 0);
}
END_TEST

START_TEST(scale_multiplies_the_build_and_nothing_else_that_is_given)
{
    const Scene *scene = parsed(
        "{'version': 2, 'spider': {'body_width': 1, 'body_box': [2, 1, 3], 'leg_radius': 0.05,"
        "'foot_radius': 0.1, 'step_gap': 2, 'move_speed': 1}, 'events': [{'time': 1, 'set':"
        "{'spider': {'body_length': 1, 'step_lift': 1, 'bone_lengths.0': 2.5}}}]}",
        SETTINGS("spider.scale=2"));
    const SimDef *sim = scene_sim(scene);
    const SpiderDef *start = &sim->spider;
    ck_assert(start->body_width == 2 && start->body_box.z == 6 && start->body_length == 1.8);
    ck_assert(start->leg_radius == 0.1 && start->foot_radius == 0.2);
    ck_assert(start->step_gap == 2 && start->move_speed == 1);
    ck_assert(sim->duration == 120 && sim->terrain.size[0] == 200);

    const SpiderDef *later = sim->events[0].spider;
    ck_assert(later->body_length == 2 && later->step_lift == 1);
    ck_assert(later->bone_lengths.lengths[0] == 5 && later->bone_lengths.lengths[1] == 3);
    ck_assert(later->leg_speed == start->leg_speed && later->tempo == start->tempo);

    EXPECT_IN(resolved(scene), "\"scale\": 1,");
    assert_resolves_to_itself(scene);
}
END_TEST

START_TEST(close_hips_get_thinner_legs)
{
    const double radius = spider_of("'pairs_of_legs': 10")->leg_radius;
    assert_near(radius, 0.2 / 6);
    ck_assert_double_gt(spider_of("'pairs_of_legs': 20, 'body_length': 4")->leg_radius, 0);
    assert_near(spider_of("'pairs_of_legs': 1, 'body_width': 0.1")->leg_radius, 0.35 * 0.2);
}
END_TEST

static const struct {
    const char *key, *new_value, *old_value;
} new_keys[] = {
    {"scale", "2", "1"},
    {"leg_radius", "0.1", "0"},
    {"foot_radius", "0.1", "0"},
    {"tempo", "2", "1"},
    {"max_acceleration", "30", "20"},
    {"jump_style", "'natural'", "'flat'"},
    {"line_of_sight", "true", "false"},
    {"legs", "[{'hip': [1, 0, 0], 'rest': [3, 0], 'mirror': true, 'bone_lengths': [2, 3]}]", "[]"}};

START_TEST(a_new_key_needs_version_2)
{
    const char *key = new_keys[_i].key;
    const char *text = formatted("{'spider': {'%s': %s}}", key, new_keys[_i].new_value);
    assert_starts_with(parse_error(text, NULL),
                       formatted("<text>:1:13: spider.%s: needs version 2", key));
    parsed(text, SETTINGS("version=2"));
    const Scene *same =
        parsed("{}", SETTINGS(formatted("spider.%s=%s", key, new_keys[_i].old_value)));
    ck_assert_str_eq(resolved(same), resolved(parsed("{}", NULL)));
}
END_TEST

START_TEST(events_keep_to_the_version_and_to_the_creature)
{
    EXPECT_IN(parse_error("{'events': [{'time': 1, 'set': {'spider.leg_radius': 1}}]}", NULL),
              "events.0.set.spider.leg_radius: needs version 2");
    static const char *const fixed[] = {"scale", "legs", "tempo"};
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        EXPECT_IN(parse_error("{'version': 2, 'events': [{'time': 1, 'set': {}}]}",
                              SETTINGS(formatted("events.0.set.spider.%s=2", fixed[i]))),
                  formatted("spider.%s: cannot change during a run", fixed[i]));
    }
}
END_TEST

START_TEST(a_product_out_of_range_is_refused_at_the_scale)
{
    assert_starts_with(parse_error("{'version': 2, 'spider': {'scale': 1e6}}", NULL),
                       "<text>:1:27: spider.body_default_height: 2.4 times 1e+06");
}
END_TEST

START_TEST(the_top_file_or_a_setting_decides_the_version)
{
    shell_begin();
    file_write("new.json", "{\"version\": 2}");
    file_write("old.json", "{\"extends\": \"new.json\"}");
    file_write("top.json", "{\"version\": 2, \"extends\": \"old.json\"}");
    const Scene *old = loaded("old.json", NULL);
    ck_assert_int_eq(scene_version(old), 1);
    assert_starts_with(
        scene_warning(old, 0),
        "old.json:1:13: extends: new.json is version 2, but this scene is version 1");
    const Scene *quiet[] = {loaded("top.json", NULL), loaded("old.json", SETTINGS("version=2")),
                            loaded("new.json", SETTINGS("version=1"))};
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(scene_version(quiet[i]), i < 2 ? 2 : 1);
        ck_assert_ptr_null(scene_warning(quiet[i], 0));
    }
    ck_assert_ptr_nonnull(scene_warning(loaded("top.json", SETTINGS("version=1")), 0));
}
END_TEST

START_TEST(presets_suit_both_versions)
{
    glob_t found;
    ck_assert_int_eq(glob("configs/*.json", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        if (strstr(found.gl_pathv[i], "schema") == NULL) {
            const char *text = formatted("{'version': %d, 'extends': '%s'}", _i, found.gl_pathv[i]);
            ck_assert_ptr_null(scene_warning(parsed(text, NULL), 0));
        }
    }
    globfree(&found);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_versions_differ_only_in_their_keys);
    tcase_add_loop_test(tests, defaults_follow_the_size_and_the_tempo, 0, COUNT_OF(creatures));
    tcase_add_test(tests, scale_multiplies_the_build_and_nothing_else_that_is_given);
    tcase_add_test(tests, close_hips_get_thinner_legs);
    tcase_add_loop_test(tests, a_new_key_needs_version_2, 0, COUNT_OF(new_keys));
    tcase_add_test(tests, events_keep_to_the_version_and_to_the_creature);
    tcase_add_test(tests, a_product_out_of_range_is_refused_at_the_scale);
    tcase_add_test(tests, the_top_file_or_a_setting_decides_the_version);
    tcase_add_loop_test(tests, presets_suit_both_versions, 1, SCENE_VERSION + 1);
}
