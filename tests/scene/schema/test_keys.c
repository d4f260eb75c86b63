/* Tests of the values that keys, defaults, settings and events produce in a loaded scene. */
#include "support/loading.h"

#include "terrain/graph/graph.h"

#define assert_vec(v, want_x, want_y, want_z)                                                      \
    ck_assert_msg((v).x == (want_x) && (v).y == (want_y) && (v).z == (want_z), "got %g %g %g",     \
                  (v).x, (v).y, (v).z)

static const SimDef *sim_of(const char *text, const char *const settings[])
{
    return scene_sim(parsed(text, settings));
}

static const Node *height_of(const TerrainDef *terrain)
{
    return &terrain->height->nodes[terrain->height->count - 1];
}

START_TEST(an_empty_scene_has_the_documented_defaults)
{
    const Scene *scene = parsed("{}", NULL);
    const Graph level = {&(Node){.type = NODE_CONST}, 1};
    const SimDef wanted = {
        .rate = 60,
        .duration = 120,
        .terrain = {{200, 200}, {257, 257}, 1, .height = &level},
        .spider = {.pairs_of_legs = 4,
                   .body_width = 0.75,
                   .body_length = 0.9,
                   .body_box = {1.65, 1, 2.88},
                   .body_default_height = 2.4,
                   .body_min_height = 1,
                   .body_max_height = 4,
                   .body_height_step = 0.15,
                   .body_tilt = 0.5,
                   .bone_lengths = {{2, 1.5, 1.5}, 3},
                   .handle_distance = 1.8,
                   .pole_delta = {1.79, 2.75, -0.3},
                   .ik_iterations = 10,
                   .ik_delta = 0.01,
                   .step_gap = 1.4,
                   .leg_speed = 8,
                   .step_lift = 0.4,
                   .zigzag = 0.4,
                   .max_step_height = 4,
                   .max_slope = 65,
                   .move_speed = 3,
                   .slow_distance = 10,
                   .stop_distance = 3.5,
                   .min_speed = 0.3,
                   .acceleration = 10,
                   .turn_speed = 120,
                   .waypoint_radius = 1.5,
                   .jump_height = 6.5,
                   .jump_distance = 16,
                   .gravity = 9.8,
                   .max_acceleration = 20,
                   .tempo = 1},
    };
    assert_same_sim(scene_sim(scene), &wanted);
    ck_assert_int_eq(scene_record_every(scene), 1);
    ck_assert_str_eq(scene_name(scene), "scene");
    ck_assert_ptr_null(scene_input(scene, 0));
}
END_TEST

START_TEST(obstacles_take_defaults_and_any_order_of_keys)
{
    const SimDef *sim = sim_of("{'obstacles': [{'size': [1, 2, 3], 'name': 'crate'}, {},"
                               "{'height': 5, 'ground': false, 'type': 'Capsule'}]}",
                               NULL);
    ck_assert_int_eq(sim->obstacle_count, 3);
    const ObstacleDef *solids = sim->obstacles;
    assert_vec(solids[0].size, 1, 2, 3);
    ck_assert_str_eq(solids[0].name, "crate");
    ck_assert(solids[1].shape == SHAPE_BOX && solids[1].ground && solids[1].name == NULL);
    assert_vec(solids[1].size, 1, 1, 1);
    ck_assert(solids[2].shape == SHAPE_CAPSULE && !solids[2].ground);
    ck_assert(solids[2].radius == 0.5 && solids[2].height == 5);
}
END_TEST

START_TEST(places_have_a_height_only_when_given_one)
{
    const SimDef *sim =
        sim_of("{'path': [[1, 2], [1, 2, 3], {'z': 2, 'x': 1}, {'X': 1, 'y': 2, 'z': 3}]}", NULL);
    for (int i = 0; i < 4; i += 2) {
        assert_vec(sim->goal.path.targets[i].point, 1, 0, 2);
        assert_vec(sim->goal.path.targets[i + 1].point, 1, 2, 3);
        ck_assert(!sim->goal.path.targets[i].has_height
                  && sim->goal.path.targets[i + 1].has_height);
    }
}
END_TEST

START_TEST(spellings_aliases_and_notes_change_nothing)
{
    assert_same_sim(
        sim_of(
            "{'$schema': 'a', 'Comment': ['b', 'c'], 'SPIDER': {'pairsOfLegs': 3.0, 'name': 'd'},"
            "'terrain': {'Size': {'x': 10, 'z': 20}, 'height': {'baseRoughness': 2, 'comment': "
            "'e', 'NUM_HARMONICS': 3, 'roughness': 4, 'decay_rate': 0.25, 'Noise': 'PERLIN',"
            "'center': [1, 2], 'type': 'Layered'}}}",
            NULL),
        sim_of("{'spider': {'pairs_of_legs': 3}, 'terrain': {'size': [10, 20], 'height': {'type': "
               "'layered', 'frequency': 2, 'octaves': 3, 'lacunarity': 4, 'persistence': 0.25,"
               "'noise': 'perlin', 'center': [1, 0, 2]}}}",
               NULL));
}
END_TEST

START_TEST(names_lead_to_nodes_and_match_exactly)
{
    const SimDef *sim =
        sim_of("{'seed': 4294967295, 'terrain': {'height': 'name', 'nodes': {'name':"
               "'Low', 'low': 1, 'Low': {'type': 'const', 'value': 2}}}}",
               NULL);
    ck_assert(height_of(&sim->terrain)->value == 2);
    ck_assert_uint_eq(sim->terrain.seed, UINT32_MAX);
}
END_TEST

/* Each row is a scene, settings for it, and a scene that says the same by itself. */
static const struct {
    const char *scene, *settings[4], *same;
} settings_cases[] = {
    {"{}", {"Spider.PairsOfLegs=2", "spider.pairs_of_legs=6"}, "{'spider': {'pairs_of_legs': 6}}"},
    {"{}",
     {"spider.bone_lengths.1=2", "spider.bone_lengths.3=1"},
     "{'spider': {'bone_lengths': [2, 2, 1.5, 1]}}"},
    {"{}",
     {"terrain.size.1=50", "terrain.resolution.0=9"},
     "{'terrain': {'size': [200, 50], 'resolution': [9, 257]}}"},
    {"{}", {"spider.body_box.1=2"}, "{'spider': {'body_box': [1.65, 2, 2.88]}}"},
    {"{}", {"spider.body_width=1"}, "{'spider': {'body_width': 1, 'body_box': [2.2, 1, 2.88]}}"},
    {"{'spider': {'heading': 9}}", {"spider.heading=null"}, "{}"},
    {"{'spider': {'zigzag': 0}}",
     {"spider={'step_gap': 1}"},
     "{'spider': {'zigzag': 0, 'step_gap': 1}}"},
    {"{}", {"path.0=[1, 2]", "path.1=[3, 4]", "path.0.1=5"}, "{'path': [[1, 5], [3, 4]]}"},
    {"{}",
     {"terrain.height.type=layered", "terrain.height.numHarmonics=3"},
     "{'terrain': {'height': {'type': 'layered', 'octaves': 3}}}"},
    {"{'terrain': {'height': {'type': 'layered', 'octaves': 3}}}",
     {"terrain.height={'type': 'layered'}"},
     "{'terrain': {'height': {'type': 'layered'}}}"},
    {"{}", {"terrain.nodes.a=3", "terrain.height=a"}, "{'terrain': {'height': 3}}"},
    {"{'obstacles': [{'center': [1, 2, 3]}, {'ground': false}]}",
     {"obstacles.0.type=sphere", "obstacles.0.name=12", "obstacles.1={}"},
     "{'obstacles': [{'type': 'sphere', 'name': '12', 'center': [1, 2, 3]}, {}]}"},
    {"{'events': [{'time': 1, 'set': {'spider.zigzag': 0}}]}",
     {"events.0.time=2", "events.0.set.spider.zigzag=1"},
     "{'events': [{'time': 2, 'set': {'spider.zigzag': 1}}]}"},
    {"{'path': [[500, 0]]}",
     {"terrain.size=1000", "comment=wider"},
     "{'terrain': {'size': 1000}, 'path': [[500, 0]]}"},
};

START_TEST(a_setting_is_the_same_as_writing_the_key)
{
    assert_same_sim(sim_of(settings_cases[_i].scene, settings_cases[_i].settings),
                    sim_of(settings_cases[_i].same, NULL));
}
END_TEST

START_TEST(events_build_on_one_another_in_order_of_time)
{
    const SimDef *sim =
        sim_of("{'path': [[1, 2]], 'terrain': {'height': 'a', 'nodes': {'a': {'type': 'layered'}}},"
               "'events': [{'time': 9, 'set': {'path.0.1': 7, 'terrain': {'nodes.a.strength': 4}}},"
               "{'time': 2, 'set': {'spider': {'pairsOfLegs': 3, 'comment': 'x'}}},"
               "{'time': 2, 'set': {'spider.bone_lengths.0': 3, 'spider.bone_lengths.1': 4}},"
               "{'time': 10, 'set': {'path.0.0': 8, 'terrain.height_scale': 2}}]}",
               NULL);
    const EventDef *events = sim->events;
    ck_assert_int_eq(sim->event_count, 4);
    ck_assert_str_eq(events[0].keys, "spider.pairs_of_legs");
    ck_assert(events[0].time == 2 && events[0].goal == NULL && events[0].terrain == NULL);
    ck_assert(events[0].spider->bone_lengths.lengths[0] == 2);
    ck_assert_str_eq(events[1].keys, "spider.bone_lengths");
    ck_assert(events[1].spider->pairs_of_legs == 3);
    ck_assert(events[1].spider->bone_lengths.lengths[1] == 4);
    ck_assert_str_eq(events[2].keys, "path terrain.nodes.a");
    ck_assert(events[2].spider == NULL && events[2].terrain->height_scale == 1);
    assert_vec(events[2].goal->path.targets[0].point, 1, 0, 7);
    assert_vec(events[3].goal->path.targets[0].point, 8, 0, 7);
    ck_assert(height_of(events[3].terrain)->strength == 4 && events[3].terrain->height_scale == 2);

    ck_assert(sim->spider.pairs_of_legs == 4 && height_of(&sim->terrain)->strength == 1);
    assert_vec(sim->goal.path.targets[0].point, 1, 0, 2);
}
END_TEST

START_TEST(the_box_follows_the_body_until_it_is_set)
{
    const EventDef *events = sim_of("{'events': [{'time': 1, 'set': {'spider.body_width': 1}},"
                                    "{'time': 2, 'set': {'spider.body_box': [1, 2, 3]}},"
                                    "{'time': 3, 'set': {'spider.body_length': 2}}]}",
                                    NULL)
                                 ->events;
    assert_vec(events[0].spider->body_box, 2.2, 1, 2.88);
    assert_vec(events[2].spider->body_box, 1, 2, 3);
}
END_TEST

static const struct {
    const char *setting, *wanted;
    bool met;
} wishes[] = {
    {"expect.status=Arrived", "arrived", true},
    {"expect.status=blocked", "blocked", false},
    {"expect.teleports=0", "0", true},
    {"expect.footsteps=41", "41", false},
    {"expect.time.max=12.1", "at most 12.1", true},
    {"expect.time.max=12.099999999999", "at most 12.099999999999", false},
    {"expect.time.min=12.1", "at least 12.1", true},
    {"expect.footsteps={'min': 43, 'max': 50}", "from 43 to 50", false},
    {"expect.min_stability_margin=null", "null", true},
    {"expect.min_stability_margin.min=0", "at least 0", false},
    {"expect.trajectory_hash=0000000000001e10", "0000000000001e10", true},
    {"expect.trajectory_hash=1000000000001E10", "1000000000001e10", false},
};

START_TEST(expect_is_checked_against_the_summary)
{
    const Summary summary = {.status = OUTCOME_ARRIVED,
                             .time = 12.1,
                             .footsteps = 42,
                             .min_stability_margin = (double)NAN,
                             .trajectory_hash = 0x1e10};
    const Scene *scene = parsed("{}", SETTINGS(wishes[_i].setting));
    for (int pass = 0; pass < 2; pass++, scene = parsed(resolved(scene), NULL)) {
        ExpectResult verdicts[SUMMARY_METRIC_COUNT];
        ck_assert_int_eq(scene_check_expect(scene, &summary, verdicts), 1);
        assert_starts_with(wishes[_i].setting + strlen("expect."), verdicts[0].metric->name);
        ck_assert_str_eq(verdicts[0].wanted, wishes[_i].wanted);
        ck_assert(verdicts[0].met == wishes[_i].met);
    }
}
END_TEST

START_TEST(bad_calls_are_told_from_bad_scenes)
{
    tarsus_scene *scene = NULL;
    const char *const none[] = {NULL};
    ck_assert_int_eq(tarsus_scene_load(NULL, NULL, 0, &scene, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_scene_parse("{}", 2, NULL, 0, NULL, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_scene_parse("{}", 2, NULL, 1, &scene, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_scene_parse("{}", 2, none, 1, &scene, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_scene_parse("{}", 2, none, -1, &scene, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_scene_parse("{}", 1, NULL, 0, &scene, NULL), TARSUS_ERROR_INPUT);
    ck_assert_ptr_null(scene);
    tarsus_scene_free(scene);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_empty_scene_has_the_documented_defaults);
    tcase_add_test(tests, obstacles_take_defaults_and_any_order_of_keys);
    tcase_add_test(tests, places_have_a_height_only_when_given_one);
    tcase_add_test(tests, spellings_aliases_and_notes_change_nothing);
    tcase_add_test(tests, names_lead_to_nodes_and_match_exactly);
    tcase_add_loop_test(tests, a_setting_is_the_same_as_writing_the_key, 0,
                        COUNT_OF(settings_cases));
    tcase_add_test(tests, events_build_on_one_another_in_order_of_time);
    tcase_add_test(tests, the_box_follows_the_body_until_it_is_set);
    tcase_add_loop_test(tests, expect_is_checked_against_the_summary, 0, COUNT_OF(wishes));
    tcase_add_test(tests, bad_calls_are_told_from_bad_scenes);
}
