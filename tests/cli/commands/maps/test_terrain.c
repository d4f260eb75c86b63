/* Terrain through the commands: a heightmap read back in, and heights that are not finite. */
#include "support/shell.h"
#include "support/suite.h"

#define MAP "tarsus heightmap walk.json --resolution 97x61 "

START_TEST(a_map_read_back_is_the_same_map)
{
    static const char *const names[] = {"a.png", "a.r16", "a.raw", "a.r32"};
    const char *name = names[_i];
    shell_begin();
    expect_exit(0, formatted(MAP "-o %s", name));
    const char *image =
        formatted("--set 'terrain.height={\"type\": \"image\", \"file\": \"%s\"}'", name);
    expect_exit(0, formatted(MAP "%s -o again/%s", image, name));
    expect_same(name, formatted("again/%s", name));
    EXPECT_IN(expect_exit(2, formatted(MAP "%s -o %s", image, name)).err, "would be overwritten");

    EXPECT_IN(expect_exit(0, formatted("tarsus run walk.json %s -o first", image)).out, "arrived");
    expect_exit(0, "tarsus run first/scene.resolved.json -o second");
    expect_same("first", "second");
}
END_TEST

START_TEST(an_infinity_reaches_no_file)
{
    static const char *const commands[] = {"validate", "run -o out", "heightmap -o a.r32",
                                           "heightmap -o a.png --range 0:1 --tile 65"};
    shell_begin();
    /* Only in the last rows. */
    file_write(
        "bad.json",
        "{\"terrain\": {\"height\": {\"type\": \"min\", \"inputs\": [1, \"steep\"]}, \"nodes\": {\n"
        "\"steep\": {\"type\": \"power\", \"inputs\": [1e6, {\"type\": \"multiply\", "
        "\"inputs\": [13, {\"type\": \"position\", \"axis\": \"z\"}]}]}}}}");
    EXPECT_IN(expect_exit(2, formatted("tarsus %s bad.json", commands[_i])).err,
              "bad.json:2:1: terrain.nodes.steep: this power node gives an infinity");
    ck_assert_str_eq(folder_listing("."), "bad.json walk.json");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_map_read_back_is_the_same_map, 0, 4);
    tcase_add_loop_test(tests, an_infinity_reaches_no_file, 0, 4);
}
