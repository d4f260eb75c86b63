/* Tests that bad scenes and settings are refused, with the right message and position. */
#include "support/loading.h"

#include "base/buffer.h"
#include "scene/schema/draft.h"

#define EVENT(set) "{'events': [{'time': 1, 'set': {" set "}}]}"
#define LAYERED(keys) "{'terrain': {'height': {'type': 'layered', " keys "}}}"

/* Each message is given from its line and column on, and may be cut short. */
static const struct {
    const char *scene, *message;
} bad_scenes[] = {
    {"", "1:1: expected a value, but the text ends here"},
    {"[]", "1:1: a scene must be an object, not a list of 0"},
    {"{} {}", "1:4: expected nothing after the end of the document, not {"},
    {"{'seed': 1\r\n 'name': 'a'}", "2:2: expected a comma or }, not 'name'"},
    {"{'seed' 1}", "1:9: expected a colon after the key, not 1"},
    {"{seed: 1}", "1:2: expected a key in straight double quotes, not seed"},
    {"{'seed': 1,5}", "1:12: expected a key in straight double quotes, not 5; a decimal comma"},
    {"{'seed': 1,,}", "1:12: expected a key"},
    {"{'path': [,]}", "1:11: expected a value, not ,"},
    {"{'seed': 01}", "1:10: expected a number such as"},
    {"{'seed': 1.}", "1:10: expected a number such as"},
    {"{'seed': NaN}", "1:10: expected a finite number, not NaN"},
    {"{'name': hills}", "1:10: expected a value, not hills; text goes in straight double quotes"},
    {"{'name': 'a\n}", "1:10: this string has no closing quote"},
    {"{'name': 'a\\u0000b'}", "1:12: a NUL, which text cannot hold"},
    {"{'name': '\\ud800'}", "1:11: not an escape for a character"},
    {"{'extends': 'c:\\scenes'}", "1:16: not an escape for a character"},
    {"{} /* open", "1:4: this comment has no closing */"},

    {"{'spider': {\n    'step_gapp': 1}}",
     "2:5: spider.step_gapp: unknown key; did you mean step_gap?"},
    {"{'name': '\xc3\xa9', /* \xc3\xa9 */ 'sede': 1}",
     "1:23: sede: unknown key; did you mean seed?"},
    {"{'spider': {'legs': 6}}",
     "1:21: spider.legs: must be a list of up to 64 items, each an object, not 6; to give only "
     "their number, set pairs_of_legs"},
    {"{'spider': {'Speed': 6}}",
     "1:13: spider.Speed: unknown key; did you mean leg_speed, move_speed, min_speed or "
     "turn_speed?"},
    {"{'moveSpeed': 1}", "1:2: moveSpeed: unknown key; did you mean spider.move_speed?"},
    {"{'spider': {'target_speed': 1}}",
     "1:13: spider.target_speed: unknown key; target_speed belongs at the top"},
    {"{'spider.zigzag': 1}",
     "1:2: spider.zigzag: unknown key; dotted keys are for --set and events"},
    {"{'simulation': {'fps': 1}}",
     "1:17: simulation.fps: unknown key; expected rate, duration, record_every or realtime"},
    {"{'a\\nb': 1}", "1:2: a?b: unknown key"},
    {"{'viewer': {}, 'version': 3}", "1:27: version: 3 is newer than 2"},
    {"{'seed': 1, 'seed': 1}", "1:13: seed: given twice (first at 1:2)"},
    {"{'seed': 1, 'Seed': 1}", "1:13: seed: given twice, as seed and as Seed"},
    {"{'comment': '', 'comment': ''}", "1:17: comment: given twice"},
    {"{'comment': {}}", "1:13: comment: must be text"},
    {LAYERED("'lacunarity': 2, 'roughness': 2"),
     "1:61: terrain.height.lacunarity: given twice, as lacunarity and as roughness"},
    {"{'terrain': {'nodes': {'a': 1, 'a': 2}}}", "1:32: terrain.nodes.a: given twice"},

    {"{'spider': {'pairs_of_legs': 2.5}}",
     "1:30: spider.pairs_of_legs: must be a whole number from 1 to 32, not 2.5"},
    {"{'seed': 4294967296}", "1:10: seed: must be a whole number from 0 to 4294967295"},
    {"{'target_speed': 1e999}", "1:18: target_speed: must be a number from 0 to 1000000, not inf"},
    {"{'target_speed': '1'}", "1:18: target_speed: must be a number from 0 to 1000000, not '1'"},
    {"{'spider': null}", "1:12: spider: must be an object, not null"},
    {"{'spider': {'bone_lengths': [5]}}",
     "1:29: spider.bone_lengths: must be a list of 2 to 16 lengths"},
    {"{'spider': {'bone_lengths': [5, 0]}}",
     "1:33: spider.bone_lengths.1: must be a number from 1e-06"},
    {"{'spider': {'when_blocked': ['fly']}}",
     "1:30: spider.when_blocked.0: must be \"detour\", \"climb\", \"jump\" or \"destroy\", not "
     "\"fly\""},
    {"{'spider': {'when_blocked': ['jump', 'jump']}}",
     "1:38: spider.when_blocked.1: jump is in the list already; name each once"},
    {"{'obstacles': [{'motion': {'to': [0, 1, 0]}}]}",
     "1:27: obstacles.0.motion: needs the key period: a number from 0.1 to 10000000"},
    {"{'path': [1, 2]}", "1:11: path.0: must be [x, z] or [x, y, z]"},
    {"{'path': [{'x': 1, 'y': 2}]}", "1:11: path.0: needs the key z"},
    {"{'terrain': {'resolution': {'x': 2.5, 'z': 3}}}",
     "1:34: terrain.resolution: must be a whole"},
    {"{'terrain': {'shape': 'ring'}}",
     "1:23: terrain.shape: must be 'flat', 'planet' or 'none', not"},
    {"{'obstacles': [{'type': 'spere'}]}",
     "1:25: obstacles.0.type: must be 'box', 'sphere', 'cylinder', 'capsule' or 'mesh', not "
     "'spere'; did "
     "you mean sphere?"},
    {"{'obstacles': [{}, {'radius': 1}]}",
     "1:21: obstacles.1.radius: only for the type sphere, cylinder or capsule, but the type here "
     "is box"},
    {"{'obstacles': [{'ground': 0}]}", "1:27: obstacles.0.ground: must be true or false, not 0"},
    {"{'expect': {'teleport': 0}}", "1:13: expect.teleport: unknown key; did you mean teleports?"},
    {"{'expect': {'time': {}}}", "1:21: expect.time: needs the key min, max or both"},
    {"{'expect': {'time': null}}", "1:21: expect.time: must be a number or {"},
    {"{'expect': {'time': {'min': 2, 'max': 1}}}",
     "1:13: expect.time: min (2) must not be over max (1)"},

    {"{'terrain': {'height': {'strength': 1}}}", "1:24: terrain.height: needs a type"},
    {"{'terrain': {'height': 'hils', 'nodes': {'hills': 1}}}",
     "1:24: terrain.height: terrain.nodes has no 'hils'; did you mean hills?"},
    {"{'terrain': {'nodes': {'a': 'b', 'b': 'a'}}}",
     "1:39: terrain.nodes.b: a cycle: 'a' leads back"},
    {"{'terrain': {'nodes': {'a.b': 1}}}", "1:24: terrain.nodes.a.b: a node"},
    {LAYERED("'strength': 1e6, 'amplitude': 1e6"), "1:14: terrain.height: could reach 1e+12"},
    {LAYERED("'lacunarity': 100, 'octaves': 8"),
     "1:14: terrain.height: its finest octave has 1e+14 cells"},
    {"{'terrain': {'height': 100, 'height_scale': 1e6}}",
     "1:29: terrain.height_scale: heights could reach 1e+08"},
    {"{'surface': {'sea_colour': 'blue'}}", "1:28: surface.sea_colour: must be a colour as"},
    {"{'surface': {'sea_colour': [[1, '#000000'], [0, '#ffffff']]}}",
     "1:45: surface.sea_colour.1: 0 comes after 1"},
    {"{'surface': {'sea_colour': [[1, '#00000']]}}",
     "1:29: surface.sea_colour.0: must be [position, colour]"},
    {"{'surface': {'splat': [{'slope': {'min': 9, 'max': 8}}]}}",
     "1:24: surface.splat.0.slope: min (9) must not be over max (8)"},
    {"{'simulation': {'duration': 1e7, 'rate': 101}}",
     "1:34: simulation.rate: rate times duration is 1010000000 steps"},
    {"{'spider': {'body_min_height': 3}}",
     "1:13: spider.body_min_height: body_min_height (3) must not be over"},
    {"{'spider': {'body_default_height': 4.5}}",
     "1:13: spider.body_default_height: body_default_height (4.5) must not be over"},
    {"{'spider': {'body_height_step': 0.0001}}", "1:13: spider.body_height_step: "},
    {"{'spider': {'bone_lengths': [1, 1]}}",
     "1:13: spider.bone_lengths: the legs are too short to stand"},
    {"{'spider': {'body_box': [1, 5, 1]}}",
     "1:13: spider.body_box: the body would lie on the ground"},
    {"{'spider': {'start': [0, 101]}}", "1:13: spider.start: x 0, z 101 is off the map"},
    {"{'path': [[100, -100], [-101, 0]]}", "1:24: path.1: x -101, z 0 is off the map"},

    {"{'events': [{'set': {}}]}", "1:13: events.0: needs the key time"},
    {EVENT("'spider.start': [1, 1]"),
     "1:33: events.0.set.spider.start: cannot change during a run"},
    {EVENT("'terrain': {'size': 9}"),
     "1:45: events.0.set.terrain.size: cannot change during a run"},
    {EVENT("'spider.zigzig': 1"),
     "1:33: events.0.set.spider.zigzig: unknown key; did you mean zigzag?"},
    {EVENT("'spider.zigzag': 2"), "1:50: events.0.set.spider.zigzag: must be a number from 0 to 1"},
    {EVENT("'spider.zigzag': 1, 'spider': {'zig_zag': 1}"),
     "1:64: events.0.set.spider.zigzag: given twice"},
    {EVENT("'spider': {}, 'Spider': {}"), "1:47: events.0.set.Spider: given twice"},
    {EVENT("'path': [[1, 1]], 'path.0.0': 2"), "1:51: events.0.set.path.0.0: overlaps path"},
    {EVENT("'path': [[1, 999]]"), "1:42: events.0.set.path.0: x 1, z 999 is off the map"},
    {EVENT("'terrain.height': 'a'"), "1:51: events.0.set.terrain.height: terrain.nodes has no 'a'"},
    {"{'events': [{'time': 2, 'set': {'spider.body_max_height': 3}},\n"
     "{'time': 1, 'set': {'spider.body_default_height': 3.5}}]}",
     "1:33: events.0.set.spider.body_max_height: body_default_height (3.5) must not be over"},
};

START_TEST(a_bad_scene_is_told_where_and_why)
{
    const char *wanted = formatted("<text>:%s", requoted(bad_scenes[_i].message));
    assert_starts_with(parse_error(bad_scenes[_i].scene, NULL), wanted);
}
END_TEST

static const struct {
    const char *setting, *message;
} bad_settings[] = {
    {"seed", "'seed' must be KEY=VALUE"},
    {"=1", "'=1' must be KEY=VALUE"},
    {"seed=", "seed: must be a whole number from 0 to 4294967295, not ''"},
    {"seed.0=1", "seed: has no part .0"},
    {"name=\xe9", "a setting must be UTF-8"},
    {"spider..zigzag=1", "spider.: unknown key"},
    {"spider.step_gapp=1", "spider.step_gapp: unknown key; did you mean step_gap?"},
    {"spider.step_gap=1,5",
     "spider.step_gap: must be a number from 1e-06 to 1000000, not '1,5'; a decimal comma"},
    {"spider.start=[1, 2", "spider.start: expected a comma or ], but the text ends here"},
    {"spider.start.2=1", "spider.start.2: no such item; they are numbered from 0 to 1"},
    {"spider.bone_lengths.-1=1", "spider.bone_lengths.-1: no such item"},
    {"spider.body_min_height=3", "spider.body_min_height: body_min_height (3) must not be over"},
    {"obstacles.0.radius=1", "obstacles.0: no such item, as the list is empty"},
    {"terrain.height.strength=1", "terrain.height: is only a name; set terrain.nodes.a.strength"},
    {"terrain.nodes.a.strength=1", "terrain.nodes.a.strength: only for the type layered"},
    {"terrain.nodes.b.strength=1", "terrain.nodes.b.strength: terrain.nodes has no 'b'"},
    {"expect.status.max=1", "expect.status: is no number"},
    {"extends=a.json", "extends: works only in a file"},
};

START_TEST(a_bad_setting_is_named_as_one)
{
    const char *wanted = formatted("--set: %s", requoted(bad_settings[_i].message));
    assert_starts_with(parse_error("{'terrain': {'height': 'a', 'nodes': {'a': 1}}}",
                                   SETTINGS(bad_settings[_i].setting)),
                       wanted);
}
END_TEST

/* `item` may hold a %d for its number. */
static const char *repeated(const char *start, const char *item, int count, const char *end)
{
    Buffer text = {0};
    buffer_add(&text, "%s", start);
    const char *number = strstr(item, "%d");
    for (int i = 0; i < count; i++) {
        if (number != NULL) {
            buffer_add(&text, "%.*s%d%s", (int)(number - item), item, i, number + strlen("%d"));
        } else {
            buffer_add(&text, "%s", item);
        }
    }
    buffer_add(&text, "%s", end);
    return until_exit(text.text);
}

static const struct {
    const char *start, *item, *end;
    int limit;
    const char *message;
} limits[] = {
    {"{'obstacles': [", "{},", "]}", MAX_OBSTACLES, "up to 100000 items"},
    {"{'path': [", "[0,0],", "]}", MAX_TARGETS, "up to 100000 items"},
    {"{'events': [", "{'time':0,'set':{}},", "]}", MAX_EVENTS, "up to 10000 items"},
    {"{'terrain': {'nodes': {", "'n%d':0,", "}}}", MAX_NAMED_NODES, "at most 1000 nodes"},
    {"{'events': [{'time':0,'set':{", "'terrain.nodes.n%d':0,", "}}]}", 200, "at most 200 keys"},
    {"{'name': '", "a", "'}", MAX_NAME_BYTES, "at most 200 bytes"},
    {"{'seed': 0.", "0", "}", 61, "at most 63 characters"},
};

START_TEST(each_limit_can_be_reached_but_not_passed)
{
    parsed(repeated(limits[_i].start, limits[_i].item, limits[_i].limit, limits[_i].end), NULL);
    const char *message = parse_error(
        repeated(limits[_i].start, limits[_i].item, limits[_i].limit + 1, limits[_i].end), NULL);
    ck_assert_msg(strstr(message, limits[_i].message) != NULL, "%s", message);
}
END_TEST

START_TEST(deep_nesting_is_refused_before_it_fills_the_stack)
{
    assert_starts_with(parse_error(repeated("", "[", 100000, ""), NULL),
                       "<text>:1:201: nested more than 200 deep");
}
END_TEST

START_TEST(errors_after_loading_get_the_position_of_their_key)
{
    const Scene *scene = parsed("{'spider': {\n'start': [1, 1]},\n'events': [{'time': 1, 'set':"
                                "{'spider.step_gap': 1}}]}",
                                SETTINGS("spider.zigzag=0"));
    static const char *const cases[][2] = {
        {"spider.start: no ground", "<text>:2:1: spider.start: no ground"},
        {"spider.step_gap: too long", "<text>:1:2: spider.step_gap: too long"},
        {"spider.zigzag: odd", "--set: spider.zigzag: odd"},
        {"terrain.size: odd", "<text>: terrain.size: odd"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        error_set(&error, "%s", cases[i][0]);
        scene_locate(scene, &error);
        ck_assert_str_eq(error.message, cases[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_scene_is_told_where_and_why, 0, COUNT_OF(bad_scenes));
    tcase_add_loop_test(tests, a_bad_setting_is_named_as_one, 0, COUNT_OF(bad_settings));
    tcase_add_loop_test(tests, each_limit_can_be_reached_but_not_passed, 0, COUNT_OF(limits));
    tcase_add_test(tests, deep_nesting_is_refused_before_it_fills_the_stack);
    tcase_add_test(tests, errors_after_loading_get_the_position_of_their_key);
}
