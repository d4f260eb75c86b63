/* Tests of reading scene files: text encodings, comments, `extends` and locales. */
#include "support/loading.h"

#include "scene/load/sources.h"
#include "support/commas.h"

#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>

#define BYTES(text) text, sizeof(text) - 1

/* "é€" in UTF-8, and then a spider, U+1F577. */
#define ACCENTS "\xc3\xa9\xe2\x82\xac"
#define SPIDER "\xf0\x9f\x95\xb7"

static void write_scene(const char *path, const char *text)
{
    file_write(path, requoted(text));
}

START_TEST(utf8_and_windows_1252_read_alike)
{
    ck_assert_str_eq(scene_name(decoded(BYTES("{\"name\": \"" ACCENTS "\"}"))), ACCENTS);
    ck_assert_str_eq(scene_name(decoded(BYTES("\xef\xbb\xbf{\"name\": \"" ACCENTS "\"}"))),
                     ACCENTS);
    ck_assert_str_eq(scene_name(decoded(BYTES("{\"name\": \"\xe9\x80\"}"))), ACCENTS);
    ck_assert_str_eq(scene_name(parsed("{'name': '\\ud83d\\udd77'}", NULL)), SPIDER);
}
END_TEST

START_TEST(utf16_reads_in_either_order_with_or_without_a_mark)
{
    static const uint16_t units[] = u"\ufeff{\"name\": \"\u00e9\u20ac\U0001f577\"}";
    const size_t big_endian = (size_t)_i % 2;
    char bytes[sizeof units];
    size_t length = 0;
    for (size_t i = (size_t)_i / 2; units[i] != 0; i++, length += 2) {
        bytes[length + big_endian] = (char)(units[i] & 0xff);
        bytes[length + 1 - big_endian] = (char)(units[i] >> 8);
    }
    ck_assert_str_eq(scene_name(decoded(bytes, length)), ACCENTS SPIDER);
    assert_starts_with(decode_error(bytes, length - 1), "<text>:1:15: broken UTF-16");
}
END_TEST

START_TEST(what_is_not_text_is_refused)
{
    assert_starts_with(decode_error(BYTES("{}\n \0{")), "<text>:2:2: a NUL byte");
    assert_starts_with(decode_error(BYTES("\xef\xbb\xbf{\"name\": \"\xe9\"}")),
                       "<text>:1:11: broken UTF-8");
}
END_TEST

START_TEST(other_encodings_are_not_taken_for_windows_1252)
{
    assert_starts_with(decode_error(BYTES("{} // " ACCENTS "\xe9")), "<text>:1:9: broken UTF-8");
    /* The Russian for spider, in Windows-1251. */
    assert_starts_with(decode_error(BYTES("{} // \xef\xe0\xf3\xea")), "<text>:1:7: broken UTF-8");
    /* The end of this French quotation happens to be UTF-8. */
    decoded(BYTES("{} // \xab\xa0\xe9t\xe9\xa0\xbb"));
}
END_TEST

START_TEST(comments_and_trailing_commas_are_passed_over)
{
    const Scene *scene = parsed("// a \" , [\r{/* ' */'name':\xc2\xa0'a // b /* c */ \\' ,]',\r\n"
                                "'path': [[1, 2,], /**/ ], 'seed': 3// d\n,}// e",
                                NULL);
    ck_assert_str_eq(scene_name(scene), "a // b /* c */ \" ,]");
    assert_same_sim(scene_sim(scene), scene_sim(parsed("{'path': [[1, 2]], 'seed': 3}", NULL)));
}
END_TEST

START_TEST(objects_merge_while_lists_and_nodes_replace)
{
    scratch_enter();
    ck_assert_int_eq(mkdir("my " ACCENTS, S_IRWXU), 0);
    write_scene("my " ACCENTS "/root.json",
                "{'seed': 1, 'spider': {'step_gap': 1, 'zigzag': 1}, 'path': [[1, 1], [2, 2]],"
                "'terrain': {'nodes': {'a': {'type': 'layered', 'octaves': 5}, 'b': 2}},"
                "'expect': {'time': {'min': 1}}}");
    write_scene("my " ACCENTS "/left.json",
                "{'extends': 'root.json', 'seed': 2, 'target_speed': 2}");
    write_scene("right.json", "{'Seed': 3, 'Spider': {'stepGap': 2}}");
    write_scene(
        "top.v2.json",
        "{'path': [[3, 3]], 'terrain': {'height': 'a', 'nodes': {'a': {'type': 'layered'}}},"
        "'expect': {'time': {'max': 2}},"
        "'EXTENDS': ['my " ACCENTS "/left.json', 'right.json', 'right.json']}");
    const Scene *scene = loaded("top.v2.json", SETTINGS("target_speed=4"));
    ck_assert_str_eq(
        resolved(scene),
        resolved(
            parsed("{'name': 'top.v2', 'seed': 3, 'target_speed': 4, 'path': [[3, 3]],"
                   "'spider': {'step_gap': 2, 'zigzag': 1}, 'terrain': {'height': 'a', 'nodes':"
                   "{'a': {'type': 'layered'}, 'b': 2}}, 'expect': {'time': {'min': 1, 'max': 2}}}",
                   NULL)));
    ck_assert_str_eq(scene_input(scene, 0), "top.v2.json");
    ck_assert_str_eq(scene_input(scene, 2), "my " ACCENTS "/root.json");
    ck_assert_str_eq(scene_input(scene, 3), "right.json");
    ck_assert_ptr_null(scene_input(scene, 4));
}
END_TEST

START_TEST(an_error_names_the_file_that_holds_it)
{
    scratch_enter();
    assert_starts_with(load_error("top.json"), "top.json: cannot be read: No such file");
    assert_starts_with(load_error("."), ".: cannot be read: Is a directory");
    write_scene("top.json", "{'extends': 'base.json', 'terrain': {'size': 10}}");
    assert_starts_with(load_error("top.json"), "top.json:1:13: extends: base.json cannot be read");
    write_scene("base.json", "{\n  'sed': 1}");
    assert_starts_with(load_error("top.json"), "base.json:2:3: sed: unknown key");
    write_scene("base.json", "{'path': [[9, 9]]}");
    assert_starts_with(load_error("top.json"), "base.json:1:11: path.0: x 9, z 9 is off the map");
    write_scene("base.json", "{'extends': ['./top.json']}");
    assert_starts_with(load_error("top.json"), "base.json:1:14: extends: a cycle");
}
END_TEST

/* A node's label is how an error in it begins. The climate's nodes here are defaults. */
START_TEST(a_default_node_belongs_to_the_scenes_file)
{
    scratch_enter();
    write_scene("top.json",
                "{'biomes': {'kinds': {'a': {'temperature': {'max': 5}, 'relief': 1}}}}");
    const Graph *graph = scene_sim(loaded("top.json", NULL))->terrain.height;
    for (int i = 0; i < graph->count; i++) {
        assert_starts_with(graph->nodes[i].label, "top.json:");
    }
}
END_TEST

START_TEST(extends_is_limited_in_depth_and_in_breadth)
{
    scratch_enter();
    write_scene("0", "{}");
    write_scene("wide0", "{}");
    for (int i = 1; i <= MAX_EXTENDS_DEPTH; i++) {
        write_scene(formatted("%d", i), formatted("{'extends': '%d'}", i - 1));
        write_scene(formatted("wide%d", i),
                    formatted("{'extends': ['wide%d', 'wide%d']}", i - 1, i - 1));
    }
    loaded(formatted("%d", MAX_EXTENDS_DEPTH - 1), NULL);
    assert_starts_with(load_error(formatted("%d", MAX_EXTENDS_DEPTH)),
                       "1:1:13: extends: past the limit");
    ck_assert_ptr_nonnull(strstr(load_error("wide30"), "extends: past the limit"));
}
END_TEST

START_TEST(a_dash_is_standard_input)
{
    scratch_enter();
    write_scene("base.json", "{'seed': 5}");
    write_scene("piped", "{'extends': 'base.json'}");
    ck_assert_ptr_nonnull(freopen("piped", "r", stdin));
    const Scene *scene = loaded("-", NULL);
    ck_assert_uint_eq(scene_sim(scene)->terrain.seed, 5);
    ck_assert_str_eq(scene_input(scene, 0), "base.json");
}
END_TEST

START_TEST(the_locale_makes_no_difference)
{
    const char *text = "{'spider': {'step_gap': 1.25}, 'expect': {'time': {'max': 2.5}}}";
    const char *wanted = resolved(parsed(text, SETTINGS("spider.zigzag=0.125")));
    use_decimal_commas();
    const Scene *scene = parsed(text, SETTINGS("spider.zigzag=0.125"));
    ck_assert_str_eq(resolved(scene), wanted);
    ExpectResult verdicts[SUMMARY_METRIC_COUNT];
    scene_check_expect(scene, &(Summary){0}, verdicts);
    ck_assert_str_eq(verdicts[0].wanted, "at most 2.5");
    ck_assert_str_eq(formatted("%.1f", 0.5), "0,5");
    setlocale(LC_NUMERIC, "C");
}
END_TEST

static void *ask_for_conventions(void *is_done)
{
    while (!atomic_load((atomic_bool *)is_done)) {
        localeconv();
    }
    return NULL;
}

START_TEST(another_thread_may_use_the_locale_meanwhile)
{
    use_decimal_commas();
    atomic_bool is_done = false;
    pthread_t host;
    ck_assert_int_eq(pthread_create(&host, NULL, ask_for_conventions, &is_done), 0);
    for (int i = 0; i < 50; i++) {
        const Scene *scene = parsed("{'spider': {'step_gap': 1.25}}", NULL);
        ck_assert_double_eq(scene_sim(scene)->spider.step_gap, 1.25);
    }
    atomic_store(&is_done, true);
    pthread_join(host, NULL);
    setlocale(LC_NUMERIC, "C");
}
END_TEST

START_TEST(a_path_with_backslashes_is_told_to_use_slashes)
{
    static const char *const scenes[] = {
        "{'extends': 'a\\\\b.json'}", "{'obstacles': [{'type': 'mesh', 'file': 'a\\\\b.obj'}]}",
        "{'terrain': {'height': {'type': 'image', 'file': 'a\\\\b.png'}}}"};
    ck_assert_ptr_nonnull(strstr(parse_error(scenes[_i], NULL), "folders are separated by /, not"));
}
END_TEST

START_TEST(a_second_byte_is_not_taken_for_an_escape)
{
    const char *message = "<text>:1:11: a character in Shift-JIS, GBK or Big5";
    assert_starts_with(decode_error(BYTES("{\"name\": \"\x95\\\"}")), message);
    assert_starts_with(decode_error(BYTES("{\"name\": \"\x83\\.obj\"}")), message);
    ck_assert_str_eq(scene_name(decoded(BYTES("// \"\x95\\\"\n{\"name\": \"a\"}"))), "a");
    ck_assert_str_eq(scene_name(decoded(BYTES("{\"name\": \"\\\"\xe9\\\"\"}"))), "\"é\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, utf8_and_windows_1252_read_alike);
    tcase_add_loop_test(tests, utf16_reads_in_either_order_with_or_without_a_mark, 0, 4);
    tcase_add_test(tests, what_is_not_text_is_refused);
    tcase_add_test(tests, other_encodings_are_not_taken_for_windows_1252);
    tcase_add_test(tests, comments_and_trailing_commas_are_passed_over);
    tcase_add_test(tests, objects_merge_while_lists_and_nodes_replace);
    tcase_add_test(tests, an_error_names_the_file_that_holds_it);
    tcase_add_test(tests, a_default_node_belongs_to_the_scenes_file);
    tcase_add_test(tests, extends_is_limited_in_depth_and_in_breadth);
    tcase_add_test(tests, a_dash_is_standard_input);
    tcase_add_test(tests, the_locale_makes_no_difference);
    tcase_add_test(tests, another_thread_may_use_the_locale_meanwhile);
    tcase_add_loop_test(tests, a_path_with_backslashes_is_told_to_use_slashes, 0, 3);
    tcase_add_test(tests, a_second_byte_is_not_taken_for_an_escape);
}
